/** Finds the submissions in what a teacher downloaded: folders, Drive's zip of zips, lists of git URLs. */
package grade.course.download;
