package org.shapeseek.scan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.channel.ChannelPoints;
import org.shapeseek.channel.ChannelSource;
import org.shapeseek.channel.MissingChannels;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.SeriesSource;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** The channels of the queries that have one view and the same entries: which series they are, and who lacks one. */
final class ScanChannels implements ChannelSource {
    private final SearchSpec spec;
    private final List<ChannelEntry> entries;
    private final ChannelSupply supply;
    private final List<Map<String, StreamChannel>> byEntry = new ArrayList<>();
    private final Map<String, HeldLead> leads = new LinkedHashMap<>();

    /** The entries whose channel some lead has had. */
    private final BitSet seen = new BitSet();

    private long chosen;
    private long lacking;
    private String firstLacking = "";
    private @Nullable String waitingNote;

    ScanChannels(SearchSpec spec, ChannelSupply supply) {
        this.spec = spec;
        this.entries = spec.channels().entries();
        this.supply = supply;
        entries.forEach(_ -> byEntry.add(new HashMap<>()));
    }

    @Override
    public List<ChannelPoints> of(String series) {
        return List.copyOf(requireNonNull(leads.get(series)).channels);
    }

    /** Whether an entry leads to this name from some series. */
    boolean mayBeChannel(String name) {
        return entries.stream().anyMatch(entry -> entry.path().mayLeadTo(name));
    }

    /** Starts on a series of a stream, and returns the channels that take its rows. */
    List<StreamChannel> openChannels(String name, Supplier<TimeKind> kind, ScanMemory.Share share) {
        List<StreamChannel> own = new ArrayList<>();
        for (int i = 0; i < entries.size() && supply.isLive(); i++) {
            if (entries.get(i).path().mayLeadTo(name)) {
                share.add(ScanMemory.CHANNEL_BYTES);
                own.add(shared(i, name));
                own.getLast().begin(kind.get(), share);
            }
        }
        return own;
    }

    private StreamChannel shared(int entry, String name) {
        return byEntry.get(entry).computeIfAbsent(name, _ -> new StreamChannel(name, entries.get(entry), spec));
    }

    /** Starts on a series that is searched. */
    HeldLead openLead(String series, TimeKind kind, ViewedFeed feed, ScanMemory.Share share) throws IOException {
        HeldLead lead = new HeldLead(series, kind.isCalendar(), this, feed, share);
        for (int i = 0; i < entries.size(); i++) {
            String name = entries.get(i).path().from(series);
            StreamChannel channel = supply.isLive() ? shared(i, name) : new StreamChannel(name, entries.get(i), spec);
            SeriesSource whole = supply.whole(name);
            if (whole != null) {
                channel.begin(whole, share);
            }
            share.add(ScanMemory.CHANNEL_BYTES);
            channel.leads.add(lead);
            lead.channels.add(channel);
        }
        if (!supply.isLive()) {
            countLeads(); // Whole series are scanned one at a time.
        }
        leads.put(series, lead);
        return lead;
    }

    boolean mayCome() {
        return supply.mayCome();
    }

    long passed() {
        return supply.passed();
    }

    /** Lets every lead go on as far as it can. */
    void release() throws IOException {
        for (HeldLead lead : leads.values()) {
            lead.release();
        }
    }

    /** Counts the leads so far, which get no more points, and forgets them. */
    void countLeads() {
        for (HeldLead lead : leads.values()) {
            if (lead.hasPoints()) {
                chosen++;
                see(lead);
                firstLacking = !lead.isSearched() && lacking++ == 0 ? lead.series : firstLacking;
            }
        }
        leads.clear();
    }

    private void see(HeldLead lead) {
        IntStream.range(0, entries.size()).filter(lead::has).forEach(seen::set);
    }

    /** Refuses a channel that this lead has waited for in vain, unless another has it. */
    void requireSeen(HeldLead late) {
        leads.values().forEach(this::see);
        for (int i = seen.nextClearBit(0); i < entries.size(); i = seen.nextClearBit(i + 1)) {
            if (!late.channels.get(i).hasCome()) {
                throw missing(
                        entries.get(i),
                        late.series,
                        MissingChannels.NONE_HAS_IT + " after " + Text.grouped(HeldLead.MAX_HELD) + " points");
            }
        }
    }

    /** Refuses a channel that none of the counted leads has. */
    void requireSeen() {
        if (chosen > 0 && seen.cardinality() < entries.size()) {
            throw missing(entries.get(seen.nextClearBit(0)), firstLacking, MissingChannels.NONE_HAS_IT);
        }
    }

    private ShapeseekException missing(ChannelEntry entry, String series, String problem) {
        return entry.error(
                ChannelEntry.CHANNEL,
                problem + MissingChannels.lookedFor(entry, series) + supply.suggestion(entry, series));
    }

    /** A note on the first lead that has enough points for a match, and a channel that has not come. */
    Optional<String> waitingNote() {
        for (HeldLead lead : waitingNote == null ? leads.values() : List.<HeldLead>of()) {
            for (StreamChannel channel : lead.channels) {
                if (waitingNote == null && !channel.hasCome() && lead.held() > spec.longest()) {
                    waitingNote = Text.quote(lead.series) + " waits for its channel " + Text.quote(channel.series())
                            + ", and is left out if that does not come within " + Text.grouped(HeldLead.MAX_HELD)
                            + " points"
                            + supply.suggestion(channel.entry, lead.series);
                }
            }
        }
        return Optional.ofNullable(waitingNote);
    }

    /** The note on the counted leads that lack a channel. */
    Optional<String> lackingNote() {
        return lacking == 0 ? Optional.empty() : Optional.of(MissingChannels.note(lacking, chosen, firstLacking));
    }
}
