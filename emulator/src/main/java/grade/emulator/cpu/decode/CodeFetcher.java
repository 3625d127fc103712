package grade.emulator.cpu.decode;

import static grade.emulator.cpu.mmu.PageWalker.PAGE;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Bus;
import grade.emulator.cpu.OutOfLine;
import grade.emulator.cpu.mmu.PageWalker;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.translate.InstructionTranslator;
import grade.emulator.cpu.translate.RegionPlan;
import grade.emulator.memory.Ram;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** Finds one CPU's instructions by linear address, through a TLB of their own. */
@Internal
public final class CodeFetcher {
    private static final int SLOTS = 64;
    /** Stands for every frame outside RAM. It reads as zeros and stays empty. */
    private static final CodePage OUTSIDE = new CodePage(-1);

    private final Cpu cpu;
    private final Bus bus;
    private final IntBinaryOperator decoder = this::decodeMissed;
    private CodePage missedPage = OUTSIDE;
    private final PageWalker walker;
    /** A linear page plus the privilege plus one, or zero. */
    private final int[] tags = new int[SLOTS];

    private final CodePage[] pages = new CodePage[SLOTS];
    private int version;
    private Instruction decoded = new Instruction();

    /** The last instruction that no one frame could hold. It may be in a hot loop, so it is kept and compared. */
    private Instruction straddler = decoded;

    private final int[] straddlerBytes = new int[OperandReader.MAX_LENGTH];
    private int straddlerAddress;

    public CodeFetcher(Cpu cpu, Bus bus, PageWalker walker) {
        this.cpu = cpu;
        this.bus = bus;
        this.walker = walker;
    }

    public CodePage page(int linear) {
        int slot = ((linear >>> 12) ^ (linear >>> 26)) & (SLOTS - 1);
        int tag = (linear & PAGE) + cpu.privilege + 1;
        if (tags[slot] != tag) {
            int physical = walker.walk(linear, cpu.privilege == 3 ? PageWalker.USER : 0);
            pages[slot] = Ram.contains(physical) ? bus.codeCache.page(physical >>> 12) : OUTSIDE;
            version += tags[slot] == 0 ? 0 : 1;
            tags[slot] = tag;
        }
        return pages[slot];
    }

    public Instruction instruction(CodePage page, int linear) {
        Instruction known = page.at(linear & 0xFFF);
        if (known != null && known.code32 == cpu.code32) {
            return known;
        }
        missedPage = page;
        OutOfLine.apply(decoder, linear, 0);
        return decoded;
    }

    private int decodeMissed(int linear, int unused) {
        decoded = isStraddlerAt(linear) ? straddler : decode(missedPage, linear);
        return 0;
    }

    private boolean isStraddlerAt(int linear) {
        if (linear != straddlerAddress || straddler.code32 != cpu.code32) {
            return false;
        }
        for (int i = 0; i < straddler.length; i++) {
            if (byteAt(linear + i) != straddlerBytes[i]) {
                return false;
            }
        }
        return straddler.length > 0;
    }

    private Instruction decode(CodePage page, int linear) {
        Instruction instruction = Decoder.decode(new OperandReader(this, page, linear, cpu.code32));
        int offset = linear & 0xFFF;
        if (page.frame >= 0 && offset + instruction.length <= CodePage.SIZE) {
            bus.codeCache.reserve(page);
            if (page.isEmpty()) {
                bus.withdraw(page.frame);
            }
            page.put(offset, instruction);
        } else {
            instruction.interpretOnly = true;
            straddler = instruction;
            straddlerAddress = linear;
            for (int i = 0; i < instruction.length; i++) {
                straddlerBytes[i] = byteAt(linear + i);
            }
        }
        instruction.endsBlock = instruction.op == Op.JCC
                || !RegionPlan.fallsThrough(instruction)
                || !InstructionTranslator.handles(instruction);
        return instruction;
    }

    public int byteAt(int linear) {
        return byteAt(page(linear), linear & 0xFFF);
    }

    int byteAt(CodePage page, int offset) {
        return page.frame < 0 ? 0 : bus.ram.byteAt((page.frame << 12) | offset);
    }

    /** Shows the access log that an instruction was fetched. */
    public void log(int linear, int length) {
        int last = linear + length - 1;
        walker.logEntries(linear);
        if ((last & PAGE) != (linear & PAGE)) {
            walker.logEntries(last);
        }
        for (int word = linear & ~3; last - word >= 0; word += 4) {
            int frame = page(word).frame;
            if (frame >= 0) {
                bus.readWord((frame << 12) | (word & 0xFFF), -1);
            }
        }
    }

    public void flush() {
        Arrays.fill(tags, 0);
        version++;
    }

    /** Grows whenever a mapping is forgotten. */
    public int version() {
        return version;
    }
}
