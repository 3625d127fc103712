package grade.emulator.cpu;

import grade.emulator.api.Internal;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.IntBinaryOperator;

/**
 * Keeps the JVM from inlining a slow path. HotSpot would copy each of them into every fast path that has used it, and
 * then spend longer compiling than a whole grade takes. It cannot see through a method handle that is not a constant.
 */
@Internal
public final class OutOfLine {
    private static final MethodHandle[] HANDLES = {
        handle(Runnable.class, "run", void.class),
        handle(IntBinaryOperator.class, "applyAsInt", int.class, int.class, int.class)
    };

    private OutOfLine() {}

    public static void run(Runnable slowPath) {
        try {
            HANDLES[0].invokeExact(slowPath);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /** For a slow path that is taken often, kept in a field: the JVM's quick compiler makes each new lambda slowly. */
    public static int apply(IntBinaryOperator slowPath, int first, int second) {
        try {
            return (int) HANDLES[1].invokeExact(slowPath, first, second);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static RuntimeException unchecked(Throwable e) {
        if (e instanceof Error error) {
            throw error;
        }
        return (RuntimeException) e;
    }

    private static MethodHandle handle(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
        try {
            return MethodHandles.lookup().findVirtual(owner, name, MethodType.methodType(result, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }
}
