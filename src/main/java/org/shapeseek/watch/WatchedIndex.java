package org.shapeseek.watch;

import java.io.IOException;
import org.apache.lucene.util.IOSupplier;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;

/** What watches need of the index that they belong to. */
public interface WatchedIndex {
    /** Does some work, and turns failures of the storage into messages. */
    <T> T call(IOSupplier<T> work);

    /** The index as it is now. Only a lasting view gives the same state to several questions. */
    IndexView view(boolean lasting, Cancellation cancellation) throws IOException;

    /** Looks up a search's example, and refuses what only the stored series can show to be wrong. */
    SearchSpec resolve(IndexView view, SearchSpec asked, Cancellation cancellation) throws IOException;

    /** Creates the index, if it does not exist yet. */
    void create() throws IOException;
}
