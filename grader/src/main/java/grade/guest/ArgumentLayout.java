package grade.guest;

import grade.support.Internal;
import java.util.List;

/**
 * Where one kernel wants a call's arguments.
 *
 * @param positions for each argument, in the order of the homework's text, its place on the stack
 * @param extras what to pass after those
 */
@Internal
public record ArgumentLayout(List<Integer> positions, List<Integer> extras) {
    public static final int MAX_ARGUMENTS = 6;
    public static final ArgumentLayout AS_ASKED = new ArgumentLayout(List.of(), List.of());

    public int positionOf(int argument) {
        return argument < positions.size() ? positions.get(argument) : argument;
    }
}
