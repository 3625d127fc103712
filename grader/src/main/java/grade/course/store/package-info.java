/** What an output folder remembers of its class. */
package grade.course.store;
