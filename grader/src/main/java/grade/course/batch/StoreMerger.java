package grade.course.batch;

import grade.course.download.Remark;
import grade.course.download.Upload;
import grade.course.store.ClassFile;
import grade.course.store.ClassStore;
import grade.course.store.Measurement;
import grade.course.store.Measurement.Attempt;
import grade.result.Result;
import grade.result.ResultJson;
import grade.support.Digest;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Copies results into a folder's store: those of other folders, and those graded alone. Nothing good is overwritten. Two
 * results that disagree on one upload are both kept, and {@link grade.course.standing.CandidateList} sends them to review.
 */
@Internal
public final class StoreMerger {

    private final ClassStore store;
    private final Consumer<String> log;
    private final Map<String, Upload> uploads = new LinkedHashMap<>();
    private final List<Remark> remarks;
    private ClassFile merged;

    public StoreMerger(ClassStore store, ClassFile own, Consumer<String> log) {
        this.store = store;
        this.log = log;
        this.merged = own;
        this.remarks = new ArrayList<>(own.remarks());
        own.uploads().forEach(upload -> uploads.put(upload.key(), upload));
    }

    public ClassFile merged() {
        return merged.with(
                List.copyOf(uploads.values()), remarks.stream().distinct().toList());
    }

    /** The folder's own single results. Each replaces the one before it of that name, as it did on the disk. */
    public void addOwnSingles() {
        for (Path file : SingleResultFinder.in(store, log)) {
            Result result = ResultJson.read(file);
            Upload upload = single(result, ClassFile.SINGLE);
            store.write(upload, store.read(upload).after(new Attempt(upload.key(), "", result)));
            for (Upload old : List.copyOf(uploads.values())) {
                if (old.input().equals(ClassFile.SINGLE) && old.name().equals(upload.name())) {
                    UploadReconciler.inherit(store, old, upload);
                    uploads.remove(old.key());
                }
            }
            uploads.put(upload.key(), upload);
        }
    }

    public void add(ClassStore other) {
        other.readClass().ifPresent(theirs -> {
            merged = merged.with(merged.sheets().with(theirs.sheets()));
            theirs.uploads().forEach(upload -> add(asMerged(upload, upload.content()), other.read(upload)));
            theirs.remarks().stream()
                    .filter(remark -> !remark.id().equals(Remark.MISSING_PART))
                    .map(remark -> new Remark(ClassFile.MERGED, remark.id(), remark.file(), remark.text()))
                    .forEach(remarks::add);
        });
        for (Path file : SingleResultFinder.in(other, log)) {
            Result result = ResultJson.read(file);
            Upload upload = single(result, ClassFile.MERGED);
            add(upload, Measurement.NONE.after(new Attempt(upload.key(), "", result)));
        }
    }

    private void add(Upload upload, Measurement theirs) {
        uploads.putIfAbsent(upload.key(), upload);
        Measurement ours = store.read(upload);
        Attempt own = ours.graded();
        Attempt other = theirs.graded();
        if (other == null || !other.upload().equals(upload.key())) {
            if (own == null && (other != null || ours.failed() == null)) {
                store.write(upload, theirs);
            }
        } else if (own == null || !own.upload().equals(upload.key())) {
            store.write(upload, theirs);
        } else if (!Measurement.verdicts(own.result()).equals(Measurement.verdicts(other.result()))) {
            String verdicts = new Digest()
                    .add(Measurement.verdicts(other.result()).toString())
                    .hex();
            Upload rival = asMerged(upload, upload.content() + ClassFile.RIVAL + verdicts);
            store.write(rival, Measurement.NONE.after(new Attempt(rival.key(), other.fingerprint(), other.result())));
            uploads.putIfAbsent(rival.key(), rival);
        }
    }

    private static Upload asMerged(Upload upload, String content) {
        return new Upload(upload.name(), content, ClassFile.MERGED, upload.index(), upload.modified(), null);
    }

    private static Upload single(Result result, String input) {
        return new Upload(result.origin().name(), "sources " + result.origin().content(), input, null, null, null);
    }
}
