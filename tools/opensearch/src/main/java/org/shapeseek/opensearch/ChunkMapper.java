package org.shapeseek.opensearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.MultiFields;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.SourceValueFetcher;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;
import org.shapeseek.shard.ClusterDocuments;

/** The field type that holds a chunk or a manifest. */
final class ChunkMapper extends ParametrizedFieldMapper {
    static final class Builder extends ParametrizedFieldMapper.Builder {
        Builder(String name) {
            super(name);
        }

        @Override
        protected List<Parameter<?>> getParameters() {
            return List.of();
        }

        @Override
        public ChunkMapper build(BuilderContext context) {
            return new ChunkMapper(name, new Opaque(buildFullName(context)));
        }
    }

    private static final class Opaque extends MappedFieldType {
        Opaque(String name) {
            super(name, false, false, false, TextSearchInfo.NONE, Map.of());
        }

        @Override
        public String typeName() {
            return ClusterDocuments.NAME;
        }

        @Override
        public ValueFetcher valueFetcher(QueryShardContext context, SearchLookup lookup, @Nullable String format) {
            return SourceValueFetcher.identity(name(), context, format);
        }

        @Override
        public Query termQuery(Object value, @Nullable QueryShardContext context) {
            throw new IllegalArgumentException(
                    "the field " + name() + " is searched with Shapeseek, and takes no queries");
        }
    }

    private ChunkMapper(String name, MappedFieldType type) {
        super(name, type, MultiFields.empty(), CopyTo.empty());
    }

    @Override
    protected void parseCreateField(ParseContext context) throws IOException {
        ClusterDocuments.fields(context.parser().text()).forEach(context.doc()::add);
    }

    @Override
    public ParametrizedFieldMapper.Builder getMergeBuilder() {
        return new Builder(simpleName()).init(this);
    }

    @Override
    protected String contentType() {
        return ClusterDocuments.NAME;
    }
}
