title: "mprotect: null pointers and read-only pages"

xv6:
  layout: flat
  probe_address: 0x1000

calls:
  - name: mprotect
    arguments: [address, number]
    aliases: [protect]
    found_by: mprotect.read_only
  - name: munprotect
    arguments: [address, number]
    aliases: [unprotect, unmprotect]
    found_by: munprotect.writable

# A kernel that counts pages in a way of its own is probed in that way, and loses one probe for it.
adapt:
  until:
    - {passes: mprotect.read_only, charged_to: mprotect.length}
  ways:
    - {id: length_in_bytes, when: the length is given in bytes}
    - {id: one_page_more, when: the length is one page more than is meant}
    - {id: bytes_and_a_page, when: the length is given in bytes and is one page more than is meant}

items:
  - id: "null"
    title: Null pointers
    probes:
      - id: null.exec
        points: 3
        asks: A program that reads or writes page 0 is killed.
        hint: >-
          Have exec start loading at the second page, and link the programs there with `-Ttext 0x1000` in the Makefile.
        program: null_exec
      - id: null.fork
        points: 2
        asks: So is a forked child.
        hint: copyuvm must leave page 0 as it is in the parent. Start its loop at the second page.
        program: null_fork
      - id: null.system_calls
        points: 1
        asks: A system call returns -1 when it is given a null pointer.
        hint: >-
          argptr, fetchint and fetchstr take every address below the size of the process for good. Page 0 no longer is.
        program: null_system_calls

  - id: mprotect
    title: The mprotect system call
    probes:
      - id: mprotect.read_only
        points: 3
        asks: After mprotect a page can still be read, and a write to it kills the process.
        hint: >-
          Find the page's entry with walkpgdir, and clear PTE_W and nothing else. Check that the call is in syscall.h,
          the table in syscall.c, and usys.S.
        program: mprotect_read_only
      - id: mprotect.length
        points: 1.5
        asks: mprotect(addr, len) protects exactly `len` pages.
        hint: "`len` counts pages, not bytes. The last one starts at `addr + (len - 1) * PGSIZE`."
        program: mprotect_length
        requires: [mprotect.read_only]
      - id: mprotect.at_once
        points: 1.5
        asks: The protection holds as soon as mprotect returns.
        hint: The CPU keeps the old entry in its TLB. Load CR3 again with lcr3 after you change the page table.
        program: mprotect_at_once
        requires: [mprotect.read_only]
      - id: mprotect.any_page
        points: 1
        asks: Any page of the process can be protected, from its code to its last page.
        hint: A range that ends exactly at the size of the process lies inside it. Check for `>=` where `>` is meant.
        program: mprotect_any_page
        requires: [mprotect.read_only]
      - id: mprotect.fork
        points: 2
        asks: A forked child has its parent's protections.
        hint: copyuvm must give each new page the flags of the parent's entry.
        program: mprotect_fork
        requires: [mprotect.read_only]

  - id: munprotect
    title: The munprotect system call
    probes:
      - id: munprotect.writable
        points: 1.5
        asks: After munprotect a protected page can be written again.
        hint: Set PTE_W in the page's entry, and leave its other bits alone.
        program: munprotect_writable
        requires: [mprotect.read_only]
      - id: munprotect.length
        points: 0.5
        asks: munprotect(addr, len) frees exactly `len` pages of their protection.
        hint: Use the same loop as in mprotect.
        program: munprotect_length
        requires: [munprotect.writable]

  - id: results
    title: Results and bad arguments
    probes:
      - id: results.zero
        points: 0.5
        asks: Both calls return 0 when they succeed.
        hint: Check that every path ends in a return, and that the sys_ function hands the result on.
        program: results_zero
        requires: [mprotect.read_only]
      - id: results.unaligned
        points: 0.5
        asks: Both calls return -1 for an address that is not the start of a page.
        hint: Refuse the address if `addr % PGSIZE` is not 0. Do not round it.
        program: results_unaligned
        requires: [mprotect.read_only]
      - id: results.length
        points: 0.5
        asks: Both calls return -1 for a length of 0 or less.
        hint: Test `len <= 0` while it is still a signed int.
        program: results_length
        requires: [mprotect.read_only]
      - id: results.outside
        points: 0.75
        asks: Both calls return -1 for a range that is not wholly in the process.
        hint: Compare both ends of the range with the size of the process, as unsigned numbers.
        program: results_outside
        requires: [mprotect.read_only]
      - id: results.overflow
        points: 0.25
        asks: That holds for a huge length too.
        hint: "`len * PGSIZE` can wrap round to a small number. Compare `len` with the pages that are left before you multiply."
        program: results_overflow
        requires: [results.outside]
      - id: results.unchanged
        points: 0.5
        asks: A call that returns -1 changes nothing.
        hint: Check the whole range first, and change the entries in a second loop.
        program: results_unchanged
        requires: [results.outside]
      - id: advice.kernel_writes
        points: 0
        asks: A system call should not write to a protected page either.
        hint: Have read and the like refuse a buffer whose pages lack PTE_W. The homework leaves this open.
        program: advice_kernel_writes
        requires: [mprotect.read_only]
      - id: advice.page_zero_stays
        points: 0
        asks: munprotect should not open page 0.
        hint: Refuse page 0, and never set PTE_U or PTE_P. The homework leaves this open.
        program: advice_page_zero_stays
        requires: [null.fork, munprotect.writable]
