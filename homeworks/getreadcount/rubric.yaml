title: "getreadcount: a first system call"

xv6:
  layout: flat
  cpus: 2

calls:
  - name: getreadcount
    arguments: []
    aliases: [readcount, getreadcounts]
    found_by: count.reads

items:
  - id: count
    title: What is counted
    probes:
      - id: count.reads
        points: 3
        asks: getreadcount rises by one with each call of read.
        hint: >-
          Add one to a counter in sys_read, and return the counter from sys_getreadcount. Check that the new call is in
          syscall.h, the table in syscall.c, and usys.S.
        program: count_reads
      - id: count.once_a_call
        points: 0.5
        asks: A read counts once, however many bytes it moves.
        hint: Count the calls in sys_read, and not the bytes or the turns of a loop below it.
        program: count_once_a_call
        requires: [count.reads]
      - id: count.failed_reads
        points: 1
        asks: A read that fails is counted too.
        hint: Count at the top of sys_read, before the checks of the arguments can return.
        program: count_failed_reads
        requires: [count.reads]
      - id: count.only_reads
        points: 0.5
        asks: No other system call changes the count.
        hint: Count in sys_read alone. readi also serves exec and the search of directories.
        program: count_only_reads
        requires: [count.reads]

  - id: processes
    title: All processes, since boot
    probes:
      - id: processes.others
        points: 1
        asks: The count includes the reads of other processes.
        hint: Keep one counter for the whole kernel, and not a field of struct proc.
        program: processes_others
        requires: [count.reads]
      - id: processes.ended
        points: 0.5
        asks: The count includes the reads of processes that have ended.
        hint: A sum over the process table loses a process when wait frees its slot. Keep the count outside the table.
        program: processes_ended
        requires: [processes.others]
      - id: processes.since_boot
        points: 0.5
        asks: The count runs from boot.
        hint: Nothing may reset the counter, neither exec nor the first call of getreadcount.
        program: processes_since_boot
        requires: [processes.others]

  - id: cpus
    title: Two CPUs
    probes:
      - id: cpus.no_lost_update
        points: 3
        asks: The count is exact when two CPUs call read at the same moment.
        hint: >-
          `count++` reads and then writes, even as one instruction, and another CPU can come between the two. Hold a
          spinlock round it, or use an atomic addition. Turning interrupts off does not stop the other CPU.
        program: cpus_no_lost_update
        requires: [processes.others]
