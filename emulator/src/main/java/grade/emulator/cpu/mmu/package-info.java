/** Paging: from a linear address to a word of RAM. */
package grade.emulator.cpu.mmu;
