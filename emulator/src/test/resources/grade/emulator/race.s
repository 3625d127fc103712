# Two CPUs add to one counter under a lock and to another without, while timers note exactly where they interrupt.
        .set ROUNDS, 100000
        .set LOCK, 0x30000
        .set GUARDED, 0x30004
        .set UNGUARDED, 0x30008
        .set TRACE, 0x3000c
        .set FINISHED, 0x30010

main:   gate 0x20, tick
        start_second_cpu second
        call work
1:      cmpl $2, FINISHED
        jne 1b
        cli
        print GUARDED
        print UNGUARDED
        print TRACE
        jmp power_off

second: call work
1:      jmp 1b

work:   timer 0x20, 333333
        sti
        mov $ROUNDS, %esi
round:  mov $1, %eax
        xchg %eax, LOCK
        test %eax, %eax
        jnz round
        mov GUARDED, %eax
locked: inc %eax
        mov %eax, GUARDED
        movl $0, LOCK
        mov UNGUARDED, %eax
        mov $3, %ecx
1:      dec %ecx
        jnz 1b
        inc %eax
        mov %eax, UNGUARDED
        dec %esi
        jnz round
        lock incl FINISHED
        ret

tick:   push %eax
        imul $31, TRACE, %eax
        add 4(%esp), %eax
        add 12(%esp), %eax
        add %esi, %eax
        mov %eax, TRACE
        acknowledge
        pop %eax
        iret
