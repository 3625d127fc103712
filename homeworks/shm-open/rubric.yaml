title: "shm-open: named shared memory"

calls:
  - {name: shm_open, arguments: [text], found_by: open.descriptor}
  - {name: shm_trunc, arguments: [number, number], aliases: [shm_truncate], found_by: trunc.returns_size}
  - {name: shm_map, arguments: [number, address, number], aliases: [shm_mmap], found_by: map.read_write}
  - {name: shm_close, arguments: [number], found_by: close.unmaps}

items:
  - id: basics
    title: One object in one process
    probes:
      - id: open.descriptor
        points: 1
        asks: shm_open creates an object and returns a descriptor for it.
        hint: >-
          Put the object in a free slot of the process's table, and return the slot's index. Check that the call is in
          syscall.h, the table in syscall.c, and usys.S.
        program: open_descriptor
      - id: trunc.returns_size
        points: 1
        asks: shm_trunc gives a new object a size, and returns it.
        hint: Allocate the pages with kalloc, keep their addresses in the object, and return the size in bytes.
        program: trunc_returns_size
        requires: [open.descriptor]
      - id: map.read_write
        points: 2.5
        asks: shm_map with O_RDWR stores an address at which the object can be read and written.
        hint: >-
          Map each frame with PTE_W and PTE_U at addresses that the process does not use, and store the first one
          through `va`.
        program: map_read_write
        requires: [open.descriptor]
      - id: close.unmaps
        points: 1
        asks: After shm_close, using the address kills the process.
        hint: Clear the page table entry of each of the object's pages.
        program: close_unmaps
        requires: [map.read_write]

  - id: open
    title: Names and limits
    probes:
      - id: open.same_object
        points: 2.5
        asks: Two processes that open one name share one object.
        hint: >-
          Look for the name among all the system's objects before you create one, and map the object's own frames, never
          copies.
        program: open_same_object
        requires: [map.read_write]
      - id: open.names
        points: 1
        asks: Different names are different objects.
        hint: >-
          Compare whole names, with the closing zero. strncmp with the length of one of them also matches a longer name.
        program: open_names
        requires: [map.read_write]
      - id: open.name_copied
        points: 0.5
        asks: An object keeps its name, whatever becomes of the caller's buffer.
        hint: >-
          Copy the name into the object. The pointer from argstr is good only in that process, and only during the call.
        program: open_name_copied
        requires: [open.same_object]
      - id: open.process_limit
        points: 0.5
        asks: A process can have 16 objects open, and no more.
        hint: Check the bounds of the loop that looks for a free descriptor, and return -1 when there is none.
        program: open_process_limit
        requires: [open.descriptor]
      - id: open.system_limit
        points: 0.5
        asks: The system holds 64 objects, and no more.
        hint: Check the bounds of the loop that looks for a free object, and return -1 when there is none.
        program: open_system_limit
        requires: [open.descriptor]

  - id: trunc
    title: Sizes
    probes:
      - id: trunc.whole_pages
        points: 1
        asks: An object has whole pages, enough for its size.
        hint: Round the size up with PGROUNDUP, and allocate and map each page by itself.
        program: trunc_whole_pages
        requires: [map.read_write]
      - id: trunc.zeroed
        points: 1
        asks: A new object is full of zeros.
        hint: kalloc does not clear a frame. Call memset on each one.
        program: trunc_zeroed
        requires: [map.read_write]
      - id: trunc.once
        points: 1
        asks: Only an object's first shm_trunc has an effect.
        hint: If the object has a size already, return without touching its pages.
        program: trunc_once
        requires: [open.same_object]
      - id: trunc.limit
        points: 0.5
        asks: An object can have 32 pages, and no more.
        hint: Compare the rounded size with `32 * PGSIZE` before you allocate anything.
        program: trunc_limit
        requires: [map.read_write]

  - id: map
    title: Mappings
    probes:
      - id: map.several
        points: 0.75
        asks: Several objects can be mapped at once, beside the heap.
        hint: Give each mapping addresses that no other has, well above where sbrk grows.
        program: map_several
        requires: [map.read_write]
      - id: map.beside_unmapped
        points: 0.25
        asks: Objects can be mapped in any order, while others are open and not yet mapped.
        hint: When you look for a free address, skip the descriptors that have no mapping.
        program: map_beside_unmapped
        requires: [map.several]
      - id: map.read_only
        points: 1
        asks: A mapping with O_RDONLY can be read, and a write to it kills the process.
        hint: O_RDONLY is 0, so `flags & O_RDONLY` is never true. Set PTE_W only for O_RDWR.
        program: map_read_only
        requires: [map.read_write]
      - id: map.refuses
        points: 0.5
        asks: shm_map returns -1 for O_WRONLY, and for an object without a size.
        hint: Check the flags and the size before you map anything.
        program: map_refuses
        requires: [map.read_write]

  - id: close
    title: Closing
    probes:
      - id: close.at_once
        points: 0.25
        asks: The address is gone as soon as shm_close returns.
        hint: The CPU keeps the old entries in its TLB. Load CR3 again, with lcr3 or switchuvm, after you clear them.
        program: close_at_once
        requires: [close.unmaps]
      - id: close.keeps
        points: 0.75
        asks: An object lasts while any process has it open.
        hint: Count the descriptors that name the object, and free its frames only when the count reaches 0.
        program: close_keeps
        requires: [open.same_object]
      - id: close.destroys
        points: 0.75
        asks: The last shm_close destroys the object.
        hint: When the count reaches 0, clear the object's name and size, so that the name makes a new object.
        program: close_destroys
        requires: [map.read_write]
      - id: close.frees
        points: 0.5
        asks: A destroyed object's frames are freed.
        hint: Call kfree once on each frame, with its kernel address.
        program: close_frees
        requires: [map.read_write]
      - id: close.reuse
        points: 0.5
        asks: Descriptors, objects and addresses are used again after shm_close.
        hint: >-
          Mark both slots as free. Choose an address by the descriptor or by a search, and not from a counter that only
          grows.
        program: close_reuse
        requires: [map.read_write]

  - id: results
    title: Results
    probes:
      - id: results.zero
        points: 0.25
        asks: shm_map and shm_close return 0 when they succeed.
        hint: Check that every path ends in a return.
        program: results_zero
        requires: [map.read_write]
      - id: results.bad_descriptor
        points: 0.5
        asks: Each call returns -1 for a descriptor that is not open.
        hint: Check both bounds of the descriptor before you index with it, and then that this process has it open.
        program: results_bad_descriptor
        requires: [map.read_write]

  - id: fork
    title: fork
    probes:
      - id: fork.mappings
        points: 1
        asks: A forked child has its parent's mappings, at the same addresses.
        hint: copyuvm stops at the size of the process. In fork, map the same frames into the child as well.
        program: fork_mappings
        requires: [map.read_write]
      - id: fork.all_pages
        points: 0.5
        asks: The child has every page of every mapped object.
        hint: Map page `i` at `i * PGSIZE` bytes from the start. Adding that to an `int *` goes four times as far.
        program: fork_all_pages
        requires: [fork.mappings, map.several]
      - id: fork.descriptors
        points: 0.75
        asks: A forked child has descriptors of its own for its parent's objects.
        hint: Copy the table in fork, and add one to each object's count, whether or not it is mapped.
        program: fork_descriptors
        requires: [map.read_write]
      - id: fork.rights
        points: 0.5
        asks: A read-only mapping stays read-only in the child.
        hint: Keep each mapping's flags, and use them again in fork.
        program: fork_rights
        requires: [map.read_only, fork.mappings]

  - id: exit
    title: The end of a process
    probes:
      - id: exit.keeps
        points: 0.75
        asks: A process that ends does not take an object from the others.
        hint: >-
          freevm frees every frame that is still mapped. Unmap the objects in exit first, or stop freevm below them.
        program: exit_keeps
        requires: [open.same_object]
      - id: exit.closes
        points: 0.75
        asks: exit closes all that the process has open.
        hint: In exit, do what shm_close does for each open descriptor.
        program: exit_closes
        requires: [close.destroys]
      - id: exit.killed
        points: 0.25
        asks: So does being killed.
        hint: A killed process goes through exit, but not through sys_exit. Close the objects in exit.
        program: exit_killed
        requires: [exit.closes]
      - id: exit.frees
        points: 0.5
        asks: No frame is lost when a process ends with an object open.
        hint: Free the object's frames once, and check that freevm still frees the process's own pages and page tables.
        program: exit_frees
        requires: [map.read_write]
      - id: advice.bad_pointers
        points: 0
        asks: The calls should return -1 for a bad pointer.
        hint: argstr and argptr check that a pointer lies in the process. The homework leaves this open.
        program: advice_bad_pointers
        requires: [map.read_write]
      - id: advice.exec
        points: 0
        asks: exec should not free the frames of an object that others use.
        hint: Close or unmap the objects before exec frees the old page table. The homework leaves this open.
        program: advice_exec
        requires: [exit.keeps]
