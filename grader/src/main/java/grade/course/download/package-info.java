/** Finds the submissions in what a teacher downloaded: folders, the zips of Drive, Moodle and Canvas, lists of git URLs. */
package grade.course.download;
