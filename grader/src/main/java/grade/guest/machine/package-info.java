/** The small interface behind which both emulators stand. */
package grade.guest.machine;
