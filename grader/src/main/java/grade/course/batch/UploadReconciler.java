package grade.course.batch;

import grade.course.download.Downloads;
import grade.course.download.Remark;
import grade.course.download.Upload;
import grade.course.store.ClassFile;
import grade.course.store.ClassStore;
import grade.course.store.Measurement;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Adds what a batch found to what the folder knew. An upload leaves the class only for its successor in the same
 * input: the file of that name with new content, or that content under a new name.
 */
@Internal
public final class UploadReconciler {
    private UploadReconciler() {}

    public static ClassFile add(Downloads found, ClassFile known, ClassStore store) {
        Set<String> present = keys(found.uploads());
        Set<String> before = keys(known.uploads());
        List<Upload> fresh = found.uploads().stream()
                .filter(upload -> !before.contains(upload.key()))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Upload> uploads = new ArrayList<>(found.uploads());
        List<Remark> remarks = new ArrayList<>(found.remarks());
        known.remarks().stream()
                .filter(remark -> !found.inputs().contains(remark.input()) && !isResolved(remark, found))
                .forEach(remarks::add);
        for (Upload old : known.uploads()) {
            if (present.contains(old.key())) {
                continue;
            }
            Optional<Upload> successor =
                    fresh.stream().filter(upload -> upload.succeeds(old)).findFirst();
            if (successor.isPresent()) {
                fresh.remove(successor.get());
                inherit(store, old, successor.get());
            } else {
                uploads.add(old);
                if (found.inputs().contains(old.input())) {
                    remarks.add(gone(old));
                }
            }
        }
        return known.with(uploads, remarks);
    }

    /** The old result stands, and says so, until the successor has one of its own. */
    static void inherit(ClassStore store, Upload old, Upload successor) {
        Measurement.Attempt earlier = store.read(old).graded();
        Measurement own = store.read(successor);
        boolean hasOwn = own.graded() != null && own.graded().upload().equals(successor.key());
        if (earlier != null && !hasOwn) {
            store.write(successor, new Measurement(ClassStore.FORMAT, earlier, own.failed()));
        }
    }

    private static boolean isResolved(Remark remark, Downloads found) {
        return found.inputs().stream().anyMatch(input -> input.endsWith("/" + remark.file()));
    }

    private static Remark gone(Upload upload) {
        return new Remark(
                upload.input(),
                "file_gone",
                upload.name(),
                upload.name() + " is no longer in the input. It stays in the class until a decision ignores it.");
    }

    private static Set<String> keys(List<Upload> uploads) {
        return uploads.stream().map(Upload::key).collect(Collectors.toSet());
    }
}
