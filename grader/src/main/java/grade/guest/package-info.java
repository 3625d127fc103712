/** Boots an xv6-like system and watches it from outside: system calls, page tables, the allocator, faults and panics. */
package grade.guest;
