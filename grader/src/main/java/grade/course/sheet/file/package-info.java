/** Reads the cells of a CSV file, a zip of them, or an .xlsx or .ods workbook. */
package grade.course.sheet.file;
