package dev.saltation.topology;

import dev.saltation.storage.ByteStore;
import dev.saltation.storage.Codec;
import dev.saltation.storage.Decoder;
import dev.saltation.storage.Encoder;
import dev.saltation.storage.Kind;
import dev.saltation.storage.SiteStorage;
import dev.saltation.time.SpanSet;
import java.util.ArrayList;
import java.util.List;

/**
 * What the dispersion remembers of a site besides its hours. Every site that has a definition has
 * one.
 */
final class DispersionBookmark {

  /**
   * Bookmarks are stored under the empty site id, which no site has, so that one scan finds them
   * all.
   */
  private static final String NO_SITE = "";

  /** Past this, the dirty ranges are joined, which only models some days needlessly. */
  private static final int MOST_SPANS = 100;

  private static final Codec<DispersionBookmark> CODEC =
      Codec.of(
          (out, mark) ->
              out.whole(mark.sequence)
                  .whole(mark.settledSequence)
                  .list(mark.dirty.spans(), Encoder::span),
          in -> {
            DispersionBookmark mark = new DispersionBookmark();
            mark.sequence = in.whole();
            mark.settledSequence = in.whole();
            in.list(Decoder::span).forEach(mark.dirty::add);
            return mark;
          });

  /** That of the last revision that was published. */
  long sequence;

  long settledSequence;

  /** The time whose days have yet to be modelled again. */
  final SpanSet dirty = new SpanSet();

  static List<String> sitesIn(ByteStore store) {
    List<String> sites = new ArrayList<>();
    new SiteStorage(store, NO_SITE).forEach(Kind.BOOKMARK, CODEC, (site, mark) -> sites.add(site));
    return sites;
  }

  static DispersionBookmark load(ByteStore store, String site) {
    return new SiteStorage(store, NO_SITE)
        .get(Kind.BOOKMARK, site, CODEC)
        .orElseGet(DispersionBookmark::new);
  }

  void save(ByteStore store, String site) {
    dirty.coarsenTo(MOST_SPANS);
    new SiteStorage(store, NO_SITE).put(Kind.BOOKMARK, site, CODEC, this);
  }
}
