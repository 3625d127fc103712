/** Works out a student's final result from the measurements, the deadline and the decisions. */
package grade.course.standing;
