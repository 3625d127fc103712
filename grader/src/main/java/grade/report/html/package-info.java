/** What all pages are made of. */
package grade.report.html;
