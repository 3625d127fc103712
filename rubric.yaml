# The whole grading policy. docs/rubric.md explains every key.
title: "Operating Systems, homework 3: inherited shared memory"

gates:
  name:
    pattern: 'os_2022_d3_[^_\s]+(_[^_\s]+)+_(?<index>[a-z]{1,3}_?[0-9][0-9_-]*[0-9])'
    example: os_2022_d3_student_studentic_rn0101.zip
  form:
    required: [index]
  deadline:
    zone: Europe/Belgrade
    dates:
      - {groups: [205], until: 2023-05-24 23:59:59}
      - {groups: [201, 202], until: 2023-05-26 23:59:59}
      - {groups: [203, 204], until: 2023-05-30 23:59:59}

limits:
  archive_megabytes: 200
  unpacked_megabytes: 500
  entries: 20000
  nesting: 32
  build_seconds: 120
  build_memory_megabytes: 1024
  build_processes: 128
  build_disk_megabytes: 512
  build_output_kilobytes: 4096
  boot_seconds: 20
  probe_seconds: 5
  console_kilobytes: 1024
  host_seconds: 600

calls:
  - name: share_data
    arguments: [text, address, number]
    aliases: [share, share_mem, share_memory, shared_data, shared_mem, set_data, put_data]
    found_by: share_data.records
  - name: get_data
    arguments: [text, address]
    aliases: [get, get_shared, get_mem, get_memory, get_shared_data, get_shared_mem]
    found_by: get_data.finds

programs:
  - {name: dalle, aliases: [dall-e, dall_e, dale]}
  - {name: coMMa, aliases: [coma]}
  - {name: liSa, aliases: [lissa, liza]}

# A kernel that works only in a way of its own is probed in that way. It loses one probe for it, and goes to review.
adapt:
  until:
    - {passes: share_data.records, charged_to: share_data.any_object}
    - {passes: get_data.finds, charged_to: get_data.returns_zero}
    - {passes: get_data.several, charged_to: share_data.any_object}
    - {passes: exec.mapped, charged_to: exec.any_program}
    - {passes: exec.address, charged_to: exec.any_program}
  ways:
    - {id: tiny_objects, when: its objects have 4 bytes}
    - {id: short_names, when: its names have two letters}
    - {id: data_objects, when: its objects are global variables}
    - {id: stack_objects, when: its objects lie on the stack}
    - {id: page_objects, when: its objects are whole pages}
    - {id: nine_objects, when: it shares nine objects}
    - {id: touching, when: the child first touches the object}
    - {id: any_result, when: a negative result of share_data is taken for success, charged_to: share_data.index}
    - {id: address_returned, when: the result of get_data is taken for the address, charged_to: get_data.returns_zero}

# Whether programs that work only on the reference kernel earn their points.
credit_on_reference: false

items:
  - id: share_data
    title: The share_data system call
    probes:
      - id: share_data.records
        points: 0.25
        asks: share_data accepts a valid object and keeps a record of it.
        hint: >-
          Store the name, address and size in an array of ten shared structures in struct proc. Check that the call is
          in syscall.h, the table in syscall.c, and usys.S.
        program: share_records
        tries: [kernel_memory, lookup, mapping]
      - id: share_data.any_object
        points: 0.25
        asks: share_data(name, addr, size) accepts any object of the process, whatever its size and place.
        hint: Refuse only what does not lie in the process. An object may be one byte or several pages, and start anywhere.
        program: share_any_object
        requires: [share_data.records]
      - id: share_data.index
        points: 0.75
        asks: On success share_data returns the record's index, 0 to 9.
        hint: Return the position of the slot that you filled, not 0 and not the number of objects.
        program: share_index
        requires: [share_data.records]
      - id: share_data.duplicate
        points: 0.5
        asks: share_data returns -2 for a name in use.
        hint: Compare the name with every used slot before you take a free one.
        program: share_duplicate
        requires: [share_data.records]
      - id: share_data.full
        points: 0.25
        asks: share_data accepts ten objects, and returns -3 for the eleventh.
        hint: Check the bounds of the loop that looks for a slot of size 0, and what it returns when there is none.
        program: share_full
        requires: [share_data.records]
      - id: share_data.bad_pointer
        points: 0.25
        asks: share_data returns -1 for a bad name pointer or a bad address.
        hint: argstr and argptr check that a pointer lies in the process; argint does not. Test what they return.
        program: share_bad_pointer
        requires: [share_data.records]
      - id: share_data.bad_size
        points: 0.25
        asks: share_data returns -1 for a negative size, or a range that runs past the process's memory.
        hint: Fetch the size first and give it to argptr, so that the whole object is checked and not only its start.
        program: share_bad_size
        requires: [share_data.records]
      - id: share_data.long_name
        points: 0.25
        asks: A longer name is cut to its first 10 characters.
        hint: >-
          Accept the name, and both store and compare exactly 10 characters. With the closing zero they need 11 bytes.
        program: share_long_name
        requires: [share_data.records]
      - id: share_data.fresh
        points: 0.25
        asks: A new process has no objects, also in the process-table slot of one that had some.
        hint: Set all ten sizes to 0 in allocproc, and ignore the name of a slot whose size is 0.
        program: share_fresh
        requires: [share_data.records]
      - id: share_data.oddities
        points: 0
        asks: share_data is safer if it refuses size 0 and an empty name.
        hint: A record of size 0 reads as unused, so the call would report success and share nothing.
        program: share_oddities
        requires: [share_data.records]
      - id: share_data.full_duplicate
        points: 0
        asks: With a full table, -2 says more than -3 about a name in use.
        hint: Look for the name before you look for a free slot.
        program: share_full_duplicate
        requires: [share_data.duplicate, share_data.full]
      - id: share_data.name_buffer
        points: 0
        asks: share_data should copy the name, and leave the caller's buffer alone.
        hint: Copy the characters into the record, and cut the copy.
        program: share_name_buffer
        requires: [share_data.duplicate]

  - id: get_data
    title: The get_data system call
    probes:
      - id: get_data.finds
        points: 0.5
        asks: get_data stores the object's address.
        hint: >-
          Write the record's address through the pointer (*addr = …); assigning to addr itself changes only the
          kernel's variable.
        program: get_finds_one
        tries: [self, forked, execed]
        requires: [share_data.records]
      - id: get_data.several
        points: 0.25
        asks: get_data finds the right object among several.
        hint: Look at all ten slots, and give the address of the one whose name matches.
        program: get_finds
        tries: [self, forked, execed]
        requires: [get_data.finds]
      - id: get_data.returns_zero
        points: 0.25
        asks: On success get_data(name, &addr) returns 0.
        hint: Unlike share_data, it does not return the index.
        program: get_returns_zero
        tries: [self, forked, execed]
        requires: [get_data.finds]
      - id: get_data.unknown
        points: 0.5
        asks: get_data returns -2 for an unknown name.
        hint: "-1 is for bad parameters; a search that finds nothing ends in -2."
        program: get_unknown
        tries: [self, forked, execed]
        requires: [get_data.finds]
      - id: get_data.prefix
        points: 0.25
        asks: A name that only begins like a known one is unknown.
        hint: Give strncmp the limit 10, not the length of either name.
        program: get_prefix
        tries: [self, forked, execed]
        requires: [get_data.finds]
      - id: get_data.bad_name
        points: 0.25
        asks: get_data returns -1 for a bad name pointer.
        hint: Fetch the name with argstr and test its result.
        program: get_bad_name
        tries: [self, forked, execed]
        requires: [get_data.finds]
      - id: get_data.bad_addr
        points: 0.5
        asks: get_data returns -1 for a bad addr, and the kernel survives.
        hint: The kernel writes through addr, so check it with argptr, for the size of a pointer.
        program: get_bad_addr
        tries: [self, forked, execed]
        requires: [get_data.finds]
      - id: get_data.ten_characters
        points: 0.25
        asks: get_data finds a name of exactly 10 characters.
        hint: safestrcpy with the size 10 keeps only 9 characters; strncpy with 10 leaves no closing zero.
        program: get_ten_characters
        tries: [self, forked, execed]
        requires: [get_data.finds]
      - id: get_data.long_name
        points: 0.25
        asks: get_data finds a longer name, spelled as it was given to share_data.
        hint: share_data cut the name, so get_data must compare only the first 10 characters too.
        program: get_long_name
        tries: [self, forked, execed]
        requires: [get_data.finds]

  - id: fork
    title: fork
    probes:
      - id: fork.inherits
        points: 0.75
        asks: The child inherits its parent's objects, at unchanged addresses.
        hint: In fork, copy the name, address and size of each shared structure to the new process.
        program: fork_inherits
        tries: [lookup, kernel_memory]
        requires: [share_data.records]
      - id: fork.all_ten
        points: 0.25
        asks: The child inherits all ten objects.
        hint: Check the bounds of the loop that copies them.
        program: fork_all_ten
        tries: [lookup, kernel_memory]
        requires: [fork.inherits]
      - id: fork.private_copy
        points: 0.5
        asks: Until exec the child has only its own copy; writes are not seen on the other side.
        hint: fork copies the records and leaves the page tables alone. The parent's frames are mapped in exec.
        program: fork_private_copy
        requires: [fork.inherits]
      - id: fork.parent_directory
        points: 0.5
        asks: The child keeps a pointer to its parent's page directory.
        hint: Add a field to struct proc, and set it to the parent's pgdir in fork.
        program: fork_parent_directory
        tries: [kernel_memory, mapping]
        requires: [share_data.records]

  - id: exec
    title: exec
    probes:
      - id: exec.mapped
        points: 0.75
        asks: After exec, the child's page table leads to the parent's physical frame.
        hint: >-
          Find the object's page table entry in the parent's directory, and map that same frame into the new one.
          Allocating a frame and copying shares nothing.
        program: exec_mapped
        requires: [share_data.records]
      - id: exec.base
        points: 0.5
        asks: Objects are mapped from 1 GB (0x40000000) up.
        hint: Start the first object at 0x40000000, whatever the size of the program.
        program: exec_base
        requires: [exec.mapped]
      - id: exec.address
        points: 1
        asks: After exec, get_data returns the object's new address.
        hint: Once the pages are mapped, store the new virtual address in the child's shared structure.
        program: exec_address
        requires: [exec.mapped]
      - id: exec.both_ways
        points: 1
        asks: Parent and child see each other's writes.
        hint: Map the pages with PTE_W | PTE_U.
        program: exec_both_ways
        requires: [exec.address]
      - id: exec.siblings
        points: 0.5
        asks: Two children see each other's writes.
        hint: Every child needs the same frames, so exec must leave the parent's records and page table as they were.
        program: exec_siblings
        requires: [exec.both_ways]
      - id: exec.offset
        points: 1
        asks: The offset within the page is kept, for objects in data, heap and stack.
        hint: The new address is the new page plus the low 12 bits of the old address.
        program: exec_offset
        requires: [exec.address]
      - id: exec.straddle
        points: 0.75
        asks: A small object that crosses a page boundary is mapped whole.
        hint: >-
          Count pages from PGROUNDDOWN(addr) to the page of the last byte. The size alone does not say how many there
          are.
        program: exec_straddle
        requires: [exec.mapped]
      - id: exec.pages
        points: 0.75
        asks: An object of several pages is mapped whole, though its frames are not adjacent.
        hint: >-
          Look up each page in the parent's directory and map it by itself. One mappages call over the whole size
          assumes that the frames follow each other.
        program: exec_pages
        requires: [exec.mapped]
      - id: exec.ten
        points: 0.75
        asks: Ten objects are mapped at once, several of them in one frame.
        hint: >-
          Give each object pages of its own, even if its frame is already mapped, and check the bounds of the loop.
        program: exec_ten
        requires: [exec.mapped]
      - id: exec.any_program
        points: 0.5
        asks: exec itself maps the objects, for any program.
        hint: >-
          Map in exec, not later in get_data, and do so whenever the process has shared structures, whatever it or its
          parent is called.
        review: >-
          The objects are mapped only once get_data is called. The other points of exec were given for that mapping;
          decide whether it deserves them.
        program: exec_any_program
        requires: [exec.mapped]
      - id: exec.limit
        points: 0.5
        asks: Ordinary memory is limited to 1 GB.
        hint: >-
          allocuvm refuses sizes from KERNBASE up. Lower that limit to 0x40000000, so that the heap can never reach
          the shared pages.
        program: exec_limit
      - id: exec.grandchild
        points: 0
        asks: A child that starts a program of its own should not harm it.
        hint: The records of a child already hold addresses above 1 GB, which fork does not copy.
        program: exec_grandchild
        requires: [exec.both_ways]
      - id: exec.twice
        points: 0
        asks: The objects should survive a second exec.
        hint: After the first exec the addresses belong to the child's own directory, not the parent's.
        program: exec_twice
        requires: [exec.address]
      - id: exec.failed
        points: 0
        asks: A failed exec should leave the records as they were.
        hint: Update the addresses only when nothing can fail any more.
        program: exec_failed
        requires: [exec.address]
      - id: exec.call_argument
        points: 0
        asks: System calls could accept a shared address.
        hint: >-
          argptr and fetchstr accept only addresses below the process's size, so open and write refuse shared memory.
        program: exec_call_argument
        requires: [exec.both_ways]

  - id: exit
    title: Ending a process
    probes:
      - id: exit.child
        points: 0.5
        asks: A child's exit leaves the parent's frames allocated and intact.
        hint: >-
          The frames above 1 GB are the parent's. freevm must not free them, only the page tables that lead to them.
        program: exit_child
        requires: [exec.mapped]
      - id: exit.parent_last
        points: 0.5
        asks: When the children end and then the parent, every frame and page table is freed, and none twice.
        hint: Each frame needs exactly one owner who frees it. The child's page tables above 1 GB are its own.
        program: exit_parent_last
        requires: [exec.mapped]
      - id: exit.parent_first
        points: 0.25
        asks: When the parent ends before its child, every frame and page table is freed, and none twice.
        hint: >-
          An orphan's parent is init, and the directory that it remembers is gone. Do not consult either when it ends.
        program: exit_parent_first
        requires: [exec.mapped]
      - id: exit.whole_page
        points: 0.25
        asks: A process that shared a whole page ends as cleanly.
        hint: A shared object is part of its owner's ordinary memory, which freevm frees. exit need not free it.
        program: exit_whole_page
        tries: [page, small]
        requires: [exec.mapped]
      - id: exit.ordinary
        points: 0.5
        asks: Ordinary programs still start, fork, pipe, grow and end, and leak nothing.
        hint: >-
          A process that shares nothing must be freed exactly as before. Check what your change to freevm or wait
          skips.
        program: exit_ordinary
        requires: [exec.mapped]
      - id: exit.orphan
        points: 0
        asks: A child should be able to use an object after its parent is gone.
        hint: The parent's end frees the frames under the child. Counting each frame's users would keep them.
        program: exit_orphan
        requires: [exec.both_ways, exit.parent_first]

  - id: programs
    title: The programs dalle, coMMa and liSa
    probes:
      - id: programs.works
        points: 0.75
        asks: dalle starts coMMa and liSa, and data passes between them through shared frames.
        hint: >-
          Share the buffers themselves, not pointers to them, and do so before fork. Check what share_data, exec and
          get_data return.
        judge: programs.works
      - id: programs.nine
        points: 0.5
        asks: dalle shares nine objects.
        hint: One each for the path, the counter, the command, four words and two lengths.
        judge: programs.nine
        requires: [programs.works]
      - id: programs.default_path
        points: 0.25
        asks: Without an argument, the file is ../home/README.
        hint: Check argc before you use argv[1].
        judge: programs.default_path
        requires: [programs.works]
      - id: programs.path
        points: 0.5
        asks: liSa reads the file whose path dalle was given and shared.
        hint: >-
          Copy argv[1] into a shared buffer. liSa must copy it into its own memory before open, which refuses
          addresses above the size of the process.
        judge: programs.path
        requires: [programs.works]
      - id: programs.waits
        points: 0.25
        asks: dalle waits for both children, and then ends.
        hint: Two children need two calls of wait.
        judge: programs.waits
        requires: [programs.works]
      - id: programs.sentences
        points: 0.25
        asks: liSa reads a sentence at a time, however the lines are broken.
        hint: A sentence ends at its full stop. A line break only parts two words, and no word is empty.
        judge: programs.sentences
        requires: [programs.works]
      - id: programs.sleep
        points: 0.5
        asks: liSa calls sleep(150) after each sentence.
        hint: Once a sentence, with 150; not once a word or a line.
        judge: programs.sleep
        requires: [programs.works]
      - id: programs.latest_longest
        points: 0.5
        asks: latest shows the longest word of the current sentence.
        hint: Start each sentence afresh, and end each copied word with a zero.
        judge: programs.latest_longest
        requires: [programs.works]
      - id: programs.latest_shortest
        points: 0.25
        asks: latest shows the shortest word of the current sentence.
        hint: Start each sentence afresh, and do not count an empty word.
        judge: programs.latest_shortest
        requires: [programs.works]
      - id: programs.counter
        points: 0.25
        asks: latest shows the number of the sentence.
        hint: Add one to the shared counter for each sentence, and read it anew for each command.
        judge: programs.counter
        requires: [programs.works]
      - id: programs.global_longest
        points: 0.25
        asks: global extrema shows the longest word so far.
        hint: Replace the global word only when the sentence's word is longer than the stored length.
        judge: programs.global_longest
        requires: [programs.works]
      - id: programs.global_shortest
        points: 0.25
        asks: global extrema shows the shortest word so far.
        hint: Compare with the stored length, and give that a start that any word beats.
        judge: programs.global_shortest
        requires: [programs.works]
      - id: programs.global_lengths
        points: 0.25
        asks: global extrema shows the lengths of both words.
        hint: Update each shared length together with its word, and print both.
        judge: programs.global_lengths
        requires: [programs.works]
      - id: programs.pause
        points: 0.5
        asks: pause stops liSa, through the shared command indicator.
        hint: After each sentence liSa must read the indicator from shared memory again, not from a copy.
        judge: programs.pause
        requires: [programs.works]
      - id: programs.poll
        points: 0.25
        asks: While paused, liSa polls with sleep(1).
        hint: Call sleep(1) in the loop that waits for resume or end.
        judge: programs.poll
        requires: [programs.pause]
      - id: programs.resume
        points: 0.25
        asks: resume lets liSa go on.
        hint: coMMa and liSa must agree on the value that stands for resume.
        judge: programs.resume
        requires: [programs.pause]
      - id: programs.end
        points: 0.5
        asks: end ends coMMa, and liSa through the shared command indicator.
        hint: coMMa sets the indicator and exits; liSa checks it after each sentence and exits by itself.
        judge: programs.end
        requires: [programs.works]
      - id: programs.end_paused
        points: 0.25
        asks: end works while liSa is paused, too.
        hint: The waiting loop must be left on end as well as on resume.
        judge: programs.end_paused
        requires: [programs.pause]
      - id: programs.farewell
        points: 0.25
        asks: liSa prints a message when it ends.
        hint: Print that the task is done before exit.
        judge: programs.farewell
        requires: [programs.works]
      - id: programs.command_words
        points: 0.25
        asks: coMMa takes the commands as the words latest, global extrema, pause, resume and end.
        hint: Compare the whole typed line with each command, the space in global extrema included.
        judge: programs.command_words
        requires: [programs.works]

defence:
  failed_score: -5
  questions:
    - text: Walk through your exec for an object of 8 bytes at address 0x2FFC. Which pages does it map, and where?
      answer: Two pages, 0x2000 and 0x3000, each looked up in the parent's directory; the new address ends in 0xFFC.
      passed: [exec.straddle]
    - text: What does your exec do with an object of 8 bytes at address 0x2FFC? What should it do?
      answer: It lies in two pages, so the count must include the offset, and each page has its own frame.
      failed: [exec.straddle]
    - text: Why can one call of mappages not map an object of three pages?
      answer: It maps consecutive frames, and the frames behind consecutive pages come from the free list in any order.
      passed: [exec.mapped]
    - text: Why must the address in the shared structure change in exec, but not in fork?
      answer: fork copies the address space, so the address leads to the copy; exec builds a new one.
      passed: [fork.inherits]
    - text: Who frees a shared frame in your kernel, and where is that decided?
      answer: The parent, since freevm stops at 1 GB; or the last user, if frames are counted.
      passed: [exit.parent_last]
    - text: Your kernel goes wrong when a process ends. Follow one shared frame from kalloc to kfree.
      answer: They should find the frame that is freed twice, too early or never.
      failed: [exit]
    - text: What happens if the parent ends between the child's fork and its exec?
      answer: The saved page directory has been freed, so exec walks freed memory unless the pointer was cleared.
      passed: [fork.parent_directory]
    - text: Why does get_data take a void **, and what must the kernel check before it writes there?
      answer: The result is the error code, so the address goes through a pointer, which must lie in the process.
      passed: [get_data.finds]
    - text: What can a program do to your kernel with a bad pointer to get_data?
      answer: Crash it, or have it write into kernel memory.
      failed: [get_data.bad_addr]
    - text: Show every file that you changed to add share_data, and follow a call from usys.S to your function.
      answer: The stub puts the number in eax and runs int 0x40; trap calls syscall, which indexes the table.
    - text: Why is ordinary memory limited to 1 GB?
      answer: The heap would otherwise grow into the shared pages.
    - text: How does pause reach liSa, and why does liSa sleep while it waits?
      answer: Through an int in a shared frame; without sleep it would keep a CPU busy.
      passed: [programs.pause]
    - text: Your programs do not exchange data. How would you find out whether the kernel or the programs are at fault?
      answer: Print what get_data returns and stores, and try a small parent and child with one int.
      failed: [programs.works]
  tasks:
    - text: Make share_data return -4 for an object larger than two pages.
      passed: [share_data.records]
    - text: Add a system call that returns how many objects the caller has, and call it from dalle.
      passed: [share_data.records]
    - text: Map the objects from 1.5 GB, and show that the programs still work.
      passed: [exec.address]
    - text: Map the first object read-only, and show what happens when the child writes to it.
      passed: [exec.both_ways]
    - text: Add a command to coMMa that makes liSa start the file again.
      passed: [programs.works]
    - text: Make share_data cut names to 10 characters.
      failed: [share_data.long_name]
    - text: Make your exec map an object of several pages.
      failed: [exec.pages]
    - text: Add a system call that returns the size of the calling process, and a program that prints it.
