package grade.rubric;

/** How an argument of a system call is shown. */
public enum Argument {
    TEXT,
    ADDRESS,
    NUMBER
}
