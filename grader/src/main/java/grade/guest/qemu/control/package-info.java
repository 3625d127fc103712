/** The QEMU process, and the channels through which it is controlled. */
package grade.guest.qemu.control;
