/** All the Java that knows this homework: it drives a student's dalle, coMMa and liSa, and judges what they do. */
package grade.homework;
