package grade.guest.qemu;

import grade.guest.qemu.control.Monitor;
import java.io.IOException;

/** QEMU's own snapshots, of the CPUs and devices but not of RAM or disks. It keeps them in an empty qcow2 image. */
final class DeviceState {
    private final Monitor monitor;

    /** Opens the image, formatting it first if it is new. */
    DeviceState(Monitor monitor, boolean isNew) throws IOException {
        this.monitor = monitor;
        monitor.execute("migrate-set-capabilities", "'capabilities':[{'capability':'x-ignore-shared','state':true}]");
        monitor.execute(
                "blockdev-add",
                "'driver':'file','node-name':'file','cache':{'no-flush':true},'filename':'%s'"
                        .formatted(QemuCommand.DEVICE_STATE));
        if (isNew) {
            monitor.runJob("blockdev-create", "'options':{'driver':'qcow2','file':'file','size':0}");
        }
        monitor.execute("blockdev-add", "'driver':'qcow2','node-name':'state','file':'file'");
    }

    void save(String tag) throws IOException {
        monitor.runJob("snapshot-save", arguments(tag));
        // Stopping, even a stopped guest, writes out what QEMU has cached of the image.
        monitor.execute("stop");
    }

    /** Resets the machine and loads a state. QEMU then drops its translated code and TLBs, as RAM may be new. */
    void load(String tag) throws IOException {
        monitor.runJob("snapshot-load", arguments(tag));
    }

    private static String arguments(String tag) {
        return "'tag':'" + tag + "','vmstate':'state','devices':['state']";
    }
}
