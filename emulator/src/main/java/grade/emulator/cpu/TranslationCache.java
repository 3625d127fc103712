package grade.emulator.cpu;

public final class TranslationCache {}
