/** Grades uploads, and brings results into the store. */
package grade.course.batch;
