package grade.emulator.cpu;

final class Region {}
