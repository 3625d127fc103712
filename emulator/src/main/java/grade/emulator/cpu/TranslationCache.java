package grade.emulator.cpu;

import grade.emulator.api.Internal;
import grade.emulator.cpu.decode.CodePage;
import grade.emulator.cpu.translate.Region;
import grade.emulator.memory.Ram;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Translated regions, and how often untranslated code has run, for any number of machines and threads. Both are found
 * by the code's bytes. What has gone unused for longest is dropped, and the JVM then unloads it.
 */
public final class TranslationCache {
    private static final int USUAL_THRESHOLD = 2000;
    private static final int MAX_SITES = 16_384;
    private static final int MAX_REGIONS = 2048;
    private static final int MAX_REGIONS_PER_SITE = 8;
    private static final int KEY_BYTES = 16;

    /** All the code that begins with the same bytes. */
    private static final class Site {
        final List<Region> regions = new ArrayList<>(1);
        long arrivals;
    }

    /** Machines report arrivals in batches of this many. */
    @Internal
    public final int batch;

    private final int threshold;
    private final Map<Long, Site> sites = new LinkedHashMap<>(1024, 0.75f, true);
    private int regions;

    public TranslationCache() {
        this(USUAL_THRESHOLD);
    }

    /** Translates code once jumps have reached it this many times. */
    public TranslationCache(int threshold) {
        this.threshold = threshold;
        batch = Math.min(16, threshold);
    }

    /** The number of regions held. */
    public synchronized int size() {
        return regions;
    }

    @Internal
    public static long key(Ram ram, int entry) {
        long key = 0;
        for (int i = 0; i < KEY_BYTES && (entry & 0xFFF) + i < CodePage.SIZE; i++) {
            key = (key + ram.byteAt(entry + i) + 1) * 0x9E3779B97F4A7C15L;
        }
        return key;
    }

    @Internal
    public synchronized @Nullable Region find(long key, Ram ram, int entry) {
        for (Region region : site(key).regions) {
            if (region.isAt(ram, entry)) {
                return region;
            }
        }
        return null;
    }

    /** Counts one batch of arrivals, and tells whether the time has come to translate. */
    @Internal
    public synchronized boolean warm(long key) {
        Site site = site(key);
        site.arrivals += batch;
        boolean hot = site.arrivals >= threshold;
        if (hot) {
            site.arrivals = 0;
        }
        return hot;
    }

    @Internal
    public synchronized void add(long key, Region region) {
        List<Region> variants = site(key).regions;
        variants.add(0, region);
        regions++;
        if (variants.size() > MAX_REGIONS_PER_SITE) {
            remove(key, variants.get(MAX_REGIONS_PER_SITE));
        }
        evict();
    }

    @Internal
    public synchronized void remove(long key, Region region) {
        if (site(key).regions.remove(region)) {
            regions--;
        }
    }

    private Site site(long key) {
        Site site = sites.get(key);
        if (site == null) {
            site = new Site();
            sites.put(key, site);
            evict();
        }
        return site;
    }

    private void evict() {
        Iterator<Site> eldest = sites.values().iterator();
        while (sites.size() > MAX_SITES || regions > MAX_REGIONS) {
            regions -= eldest.next().regions.size();
            eldest.remove();
        }
    }
}
