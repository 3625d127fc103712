/** File formats that the results are exported in. */
package grade.report.export;
