package grade.guest.qemu;

import grade.guest.machine.EmulatorException;
import grade.guest.machine.Hardware;
import grade.guest.qemu.control.ChildProcess;
import grade.guest.qemu.control.DebugStub;
import grade.guest.qemu.control.Monitor;
import grade.guest.qemu.control.SerialPort;
import grade.guest.qemu.control.SocketConnection;
import grade.support.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One QEMU process with its files and connections. It can be one machine after another. */
final class QemuInstance implements AutoCloseable {
    final MappedRam ram;
    final SerialPort serial;
    final Monitor monitor;
    final Debugger debugger;

    private final Deque<Closeable> resources = new ArrayDeque<>();
    private final int cpus;
    private final ImageFile bootDisk;
    private final ImageFile dataDisk;
    private final ImageFile stateImage;
    private final DeviceState devices;
    private @Nullable ChildProcess process;

    /** Work that talks to QEMU. */
    interface Exchange<T> {
        T run() throws IOException;
    }

    /** The folder goes as soon as QEMU has opened everything, so nothing is left for a crash to strand. */
    private QemuInstance(int cpus, byte[] boot, byte[] data, byte[] savedDevices) {
        QemuCommand.missingProgram().ifPresent(program -> {
            throw new EmulatorException("cannot run QEMU: " + program + " is not installed");
        });
        this.cpus = cpus;
        boolean started = false;
        try (Scratch scratch = Scratch.create();
                ServerSocketChannel monitorSocket =
                        SocketConnection.listen(scratch.path().resolve(QemuCommand.MONITOR));
                ServerSocketChannel stubSocket =
                        SocketConnection.listen(scratch.path().resolve(QemuCommand.STUB))) {
            Path folder = scratch.path();
            bootDisk = own(new ImageFile(folder.resolve(QemuCommand.BOOT_DISK), boot));
            dataDisk = own(new ImageFile(folder.resolve(QemuCommand.DATA_DISK), data));
            stateImage = own(new ImageFile(folder.resolve(QemuCommand.DEVICE_STATE), savedDevices));
            serial = own(new SerialPort(folder.resolve(QemuCommand.SERIAL)));
            ram = own(new MappedRam(folder.resolve(QemuCommand.RAM)));
            ChildProcess qemu = ChildProcess.start(QemuCommand.forCpus(cpus), folder);
            process = qemu;
            resources.push(qemu::close);
            DebugStub stub = new DebugStub(own(SocketConnection.accept(stubSocket, qemu)));
            monitor = new Monitor(own(SocketConnection.accept(monitorSocket, qemu)));
            ram.unlink();
            devices = new DeviceState(monitor, savedDevices.length == 0);
            debugger = new Debugger(monitor, stub, ram, cpus);
            debugger.startClock();
            started = true;
        } catch (IOException e) {
            throw failure(e);
        } finally {
            if (!started) {
                close();
            }
        }
    }

    static QemuInstance powerOn(Hardware hardware) {
        return new QemuInstance(
                hardware.cpus(), wholeSectors(hardware.bootDisk()), wholeSectors(hardware.dataDisk()), new byte[0]);
    }

    /** A process that is ready to {@link #thaw} the given state. */
    static QemuInstance ableToThaw(MachineState state) {
        return new QemuInstance(state.cpus(), state.bootDisk(), state.dataDisk(), state.devices());
    }

    /** Does the work. If that fails QEMU's state is unknown, so it is ended. */
    <T> T attempt(Exchange<T> exchange) {
        try {
            return exchange.run();
        } catch (IOException e) {
            EmulatorException failure = failure(e);
            close();
            throw failure;
        }
    }

    MachineState freeze() {
        return attempt(() -> {
            byte[] input = serial.withdrawInput(monitor);
            String tag = UUID.randomUUID().toString();
            devices.save(tag);
            return new MachineState(
                    cpus, ram.capture(), bootDisk.read(), dataDisk.read(), stateImage.read(), tag, input);
        });
    }

    /** Becomes the frozen machine, with the given data disk. Nothing of the machine that it was remains. */
    QemuInstance thaw(MachineState state, byte[] data) {
        return attempt(() -> {
            serial.withdrawInput(monitor);
            ram.restore(state.ram());
            bootDisk.write(state.bootDisk());
            dataDisk.write(data);
            devices.load(state.tag());
            serial.collect();
            serial.takeOutput();
            serial.type(state.input());
            return this;
        });
    }

    long processId() {
        return Objects.requireNonNull(process).id();
    }

    boolean isOpen() {
        return !resources.isEmpty();
    }

    /** QEMU refuses to go on from a shutdown, and news of one that came with the last stop may still be unread. */
    boolean isReusable() {
        try {
            monitor.execute("query-status");
            return monitor.ending().isEmpty();
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (IOException e) {
                // Every file is already nameless, so nothing is lost or left behind.
            }
        }
    }

    private <T extends Closeable> T own(T resource) {
        resources.push(resource);
        return resource;
    }

    private EmulatorException failure(IOException cause) {
        String lastWords = process == null ? "" : process.lastWords();
        return new EmulatorException(("QEMU failed: " + cause.getMessage() + ". " + lastWords).strip(), cause);
    }

    private static byte[] wholeSectors(byte[] image) {
        int sectors = Math.max(1, (image.length + ImageFile.SECTOR - 1) / ImageFile.SECTOR);
        return Arrays.copyOf(image, sectors * ImageFile.SECTOR);
    }
}
