package grade.emulator.cpu.translate;

import static grade.emulator.cpu.state.Cpu.ESP;
import static grade.emulator.cpu.translate.Emitter.BUDGET;
import static grade.emulator.cpu.translate.Emitter.CPU;
import static grade.emulator.cpu.translate.Emitter.CPU_CLASS;
import static grade.emulator.cpu.translate.Emitter.ENTRY;
import static grade.emulator.cpu.translate.Emitter.KIND;
import static grade.emulator.cpu.translate.Emitter.MMU;
import static grade.emulator.cpu.translate.Emitter.MMU_CLASS;
import static grade.emulator.cpu.translate.Emitter.PLACE;
import static grade.emulator.cpu.translate.Emitter.REGISTERS;
import static grade.emulator.cpu.translate.Emitter.TAGS;
import static grade.emulator.cpu.translate.Emitter.WORDS;
import static grade.emulator.cpu.translate.Emitter.X;
import static grade.emulator.cpu.translate.Emitter.Y;
import static org.objectweb.asm.Opcodes.*;

import grade.emulator.cpu.decode.Instruction;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Turns a plan into a class: loading and saving the registers, jumps, and the count of instructions. */
final class RegionTranslator {
    private static final String NAME = "grade/emulator/cpu/translate/Translated";
    private static final String PARENT = "grade/emulator/cpu/translate/Region$Code";
    private static final String FAULT = "grade/emulator/cpu/state/CpuException";
    /** In the order of their local variables. */
    private static final String[] FIELDS = {"flagKind", "flagResult", "flagLeft", "flagRight", "budget"};

    private static final int MAX_STACK = 10;

    private final RegionPlan plan;
    private final Emitter out;
    private final FlagEmitter flags;
    private final InstructionTranslator instructions;
    private final Map<Integer, Label> labels = new HashMap<>();
    /** Expects the next EIP in the local variable X. */
    private final Label exit = new Label();
    /** The instructions passed since the budget was last brought up to date. */
    private int uncounted;

    private RegionTranslator(RegionPlan plan, MethodVisitor method) {
        this.plan = plan;
        out = new Emitter(method);
        flags = new FlagEmitter(out);
        instructions = new InstructionTranslator(out, flags);
    }

    static Region.Code translate(RegionPlan plan) {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, PARENT, null);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, PARENT, "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(1, 1);
        String type = "(L" + CPU_CLASS + ";L" + MMU_CLASS + ";)V";
        new RegionTranslator(plan, writer.visitMethod(0, "run", type, null, null)).writeMethod();
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(Region.Code.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load translated code", e);
        }
    }

    private void writeMethod() {
        Label body = new Label();
        Label fault = new Label();
        out.method.visitTryCatchBlock(body, fault, fault, FAULT);
        loadState();
        out.method.visitLabel(body);
        if (plan.instructions.firstKey() != 0) {
            out.jump(GOTO, label(0));
        }
        for (int offset : plan.instructions.keySet()) {
            writeInstruction(offset, plan.at(offset));
        }
        out.method.visitLabel(fault);
        out.method.visitFrame(F_SAME1, 0, null, 1, new Object[] {FAULT});
        out.op(POP).load(ENTRY).load(PLACE).constant(8).op(ISHR).op(IADD).store(X);
        out.load(BUDGET).load(PLACE).unsigned(1).op(ISUB).store(BUDGET);
        out.label(exit);
        saveState();
        out.method.visitMaxs(MAX_STACK, Emitter.LOCALS);
    }

    private void loadState() {
        out.load(MMU).method.visitFieldInsn(GETFIELD, MMU_CLASS, "tags", "[I");
        out.store(TAGS).load(MMU).method.visitFieldInsn(GETFIELD, MMU_CLASS, "words", "[[I");
        out.store(WORDS);
        for (int register = 7; register >= 0; register--) {
            out.cpuField("regs", "[I").constant(register).op(IALOAD).setRegister(register);
        }
        for (int i = 0; i < FIELDS.length; i++) {
            out.cpuField(FIELDS[i], "I").store(KIND + i);
        }
        out.cpuField("eip", "I").store(ENTRY);
        for (int local = PLACE; local < Emitter.LOCALS; local++) {
            out.constant(0).store(local);
        }
        out.forgetChanges();
        Object[] locals = Arrays.copyOf(new Object[] {NAME, CPU_CLASS, MMU_CLASS, "[I", "[[I"}, Emitter.LOCALS);
        Arrays.fill(locals, REGISTERS, locals.length, INTEGER);
        out.method.visitFrame(F_FULL, locals.length, locals, 0, null);
    }

    private void saveState() {
        for (int register = 7; register >= 0; register--) {
            if (out.hasChanged(REGISTERS + register)) {
                out.cpuField("regs", "[I").constant(register).register(register).op(IASTORE);
            }
        }
        for (int i = 0; i < FIELDS.length; i++) {
            if (out.hasChanged(KIND + i)) {
                out.load(CPU).load(KIND + i).method.visitFieldInsn(PUTFIELD, CPU_CLASS, FIELDS[i], "I");
            }
        }
        out.load(CPU).load(X).method.visitFieldInsn(PUTFIELD, CPU_CLASS, "eip", "I");
        out.op(RETURN);
    }

    private void writeInstruction(int offset, Instruction i) {
        if (plan.jumpTargets.contains(offset)) {
            count();
            uncounted = 0;
            out.label(label(offset));
            flags.forget();
        }
        out.beginInstruction(offset, uncounted++);
        int next = offset + i.length;
        switch (i.op) {
            case JCC -> {
                Label notTaken = new Label();
                flags.jumpUnless(i.detail, notTaken);
                jump(offset, next + i.immediate);
                out.label(notTaken);
            }
            case JMP -> jump(offset, next + i.immediate);
            case JMP_INDIRECT -> leave(out.source(i));
            case CALL ->
                leave(out.load(ENTRY).plus(next).store(Y).push(Y).load(Y).plus(i.immediate));
            case CALL_INDIRECT ->
                leave(out.source(i).load(ENTRY).plus(next).store(Y).push(Y));
            case RET ->
                leave(out.register(ESP)
                        .read(4)
                        .register(ESP)
                        .plus(4 + i.immediate)
                        .setRegister(ESP));
            default -> instructions.translate(i);
        }
        if (!RegionPlan.fallsThrough(i)) {
            uncounted = 0;
        } else if (!plan.precedesNext(offset)) {
            jump(offset, next);
            uncounted = 0;
        }
    }

    /** Between two backward jumps no instruction can run twice, so only those need to look at the budget. */
    private void jump(int from, int to) {
        count();
        if (plan.instructions.containsKey(to)) {
            if (to > from) {
                out.jump(GOTO, label(to));
                return;
            }
            out.load(BUDGET).constant(plan.instructions.size()).jump(IF_ICMPGE, label(to));
        }
        out.load(ENTRY).plus(to).store(X).jump(GOTO, exit);
    }

    /** Leaves for the EIP that is on the operand stack. */
    private void leave(Emitter withTarget) {
        withTarget.store(X);
        count();
        out.jump(GOTO, exit);
    }

    private void count() {
        if (uncounted > 0) {
            out.method.visitIincInsn(BUDGET, -uncounted);
        }
    }

    private Label label(int offset) {
        return labels.computeIfAbsent(offset, unused -> new Label());
    }
}
