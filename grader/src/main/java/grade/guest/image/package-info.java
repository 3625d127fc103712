/** The files that a build leaves: ELF programs and the xv6 disk. Any bytes may be given; they are a stranger's. */
package grade.guest.image;
