/**
 * The machine interface on qemu-system-i386, which students use: an independent check on the bundled emulator. The
 * guest is observed through QEMU's debug stub, its monitor, and RAM shared as a file.
 */
package grade.guest.qemu;
