/** Lists zip, 7z and tar archives as entries. */
package grade.intake.archive;
