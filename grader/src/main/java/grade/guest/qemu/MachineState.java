package grade.guest.qemu;

/**
 * Everything that a machine was at one moment.
 *
 * @param devices the image that holds the {@link DeviceState}
 * @param tag the state's name in that image
 * @param input typed, and not yet in the serial port
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MachineState(
        int cpus, RamImage ram, byte[] bootDisk, byte[] dataDisk, byte[] devices, String tag, byte[] input) {}
