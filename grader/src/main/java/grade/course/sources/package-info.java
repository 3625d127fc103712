/** The students' source files, kept beside their results for reading and comparing. */
package grade.course.sources;
