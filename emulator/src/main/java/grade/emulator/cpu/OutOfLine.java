package grade.emulator.cpu;

import grade.emulator.api.Internal;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.IntSupplier;

/**
 * Keeps the JVM from inlining a slow path. HotSpot would copy each of them into every fast path that has used it, and
 * then spend longer compiling than a whole grade takes. It cannot see through a method handle that is not a constant.
 */
@Internal
public final class OutOfLine {
    private static final MethodHandle[] HANDLES = {
        handle(Runnable.class, "run", void.class), handle(IntSupplier.class, "getAsInt", int.class)
    };

    private OutOfLine() {}

    public static void run(Runnable slowPath) {
        try {
            HANDLES[0].invokeExact(slowPath);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    public static int get(IntSupplier slowPath) {
        try {
            return (int) HANDLES[1].invokeExact(slowPath);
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

    private static MethodHandle handle(Class<?> owner, String name, Class<?> result) {
        try {
            return MethodHandles.lookup().findVirtual(owner, name, MethodType.methodType(result));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }
}
