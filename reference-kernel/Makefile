# `make` builds the two disks, `make qemu-nox` boots them at the terminal (Ctrl-A X quits).

TOOLPREFIX :=
OPT := -O1
CPUS := 2

UPROGS := \
	user/_cat \
	user/_coMMa \
	user/_dalle \
	user/_echo \
	user/_init \
	user/_liSa \
	user/_ls \
	user/_mkdir \
	user/_rm \
	user/_sh

CC := $(TOOLPREFIX)gcc
LD := $(TOOLPREFIX)ld
HOSTCC := gcc
QEMU := qemu-system-i386

ASFLAGS := -m32 -g -I. -MMD -MP -Wa,--noexecstack
CFLAGS := $(ASFLAGS) $(OPT) -std=gnu11 -Wall -Werror -march=i686 -mgeneral-regs-only \
	-ffreestanding -fno-pie -fno-stack-protector -fcf-protection=none -fno-strict-aliasing \
	-fno-delete-null-pointer-checks -fno-asynchronous-unwind-tables \
	-fno-omit-frame-pointer -fno-optimize-sibling-calls
# Programs are one writable segment on purpose; only newer linkers warn of it.
LDFLAGS := -m elf_i386 $(shell $(LD) --help | grep -m1 -o -e --no-warn-rwx-segments)

KERNEL_OBJS := $(patsubst %,%.o,$(basename $(sort $(wildcard kernel/*.S kernel/*.c))))
ULIB := user/usys.o user/io.o kernel/string.o kernel/format.o

.PHONY: all clean qemu qemu-nox
.DELETE_ON_ERROR:

all: xv6.img fs.img

# The padding is for the BIOS, which does not boot a disk of less than one cylinder.
xv6.img: bootloader/boot kernel/kernel
	cat $^ > $@
	truncate -s %1M $@

fs.img: tools/mkfs README $(UPROGS)
	tools/mkfs $@ README $(UPROGS)

bootloader/boot: bootloader/boot.o tools/sign.sh tools/no-notes.ld
	$(LD) $(LDFLAGS) -T tools/no-notes.ld -e start -Ttext 0x7C00 --oformat binary -o $@ $<
	tools/sign.sh $@

kernel/kernel: $(KERNEL_OBJS) kernel/kernel.ld
	$(LD) $(LDFLAGS) -T kernel/kernel.ld -o $@ $(KERNEL_OBJS)

$(UPROGS): user/_%: user/%.o $(ULIB) tools/no-notes.ld
	$(LD) $(LDFLAGS) -T tools/no-notes.ld -N -e main -Ttext 0 -o $@ $< $(ULIB)

tools/mkfs: tools/mkfs.c kernel/disk_format.h kernel/abi.h kernel/types.h
	$(HOSTCC) -Wall -Werror -I. -o $@ $<

%.o: %.c Makefile
	$(CC) $(CFLAGS) -c -o $@ $<

%.o: %.S Makefile
	$(CC) $(ASFLAGS) -c -o $@ $<

QEMUOPTS := -m 512 -smp $(CPUS),sockets=$(CPUS),cores=1,threads=1 -nic none \
	-drive file=xv6.img,index=0,media=disk,format=raw \
	-drive file=fs.img,index=1,media=disk,format=raw

qemu: all
	$(QEMU) -serial mon:stdio $(QEMUOPTS)

qemu-nox: all
	$(QEMU) -nographic $(QEMUOPTS)

clean:
	rm -f */*.o */*.d *.img bootloader/boot kernel/kernel tools/mkfs user/_*

-include $(wildcard */*.d)
