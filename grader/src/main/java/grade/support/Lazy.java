package grade.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value made once, by the first thread that needs it. A failure is not kept, so the next caller tries again. */
@Internal
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> maker;
    private @Nullable T value;

    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    @Override
    public synchronized T get() {
        if (value == null) {
            value = maker.get();
        }
        return value;
    }
}
