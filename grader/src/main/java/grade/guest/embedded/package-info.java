/** The bundled emulator, behind the machine interface. */
package grade.guest.embedded;
