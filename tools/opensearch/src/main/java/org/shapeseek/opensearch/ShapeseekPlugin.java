package org.shapeseek.opensearch;

import java.util.List;
import java.util.Map;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.SearchPlugin;
import org.shapeseek.shard.ClusterDocuments;

/** The plugin's entry point. */
public final class ShapeseekPlugin extends Plugin implements MapperPlugin, SearchPlugin {
    @Override
    public Map<String, Mapper.TypeParser> getMappers() {
        return Map.of(
                ClusterDocuments.NAME,
                new ParametrizedFieldMapper.TypeParser((name, _) -> new ChunkMapper.Builder(name)));
    }

    @Override
    public List<AggregationSpec> getAggregations() {
        return List.of(new AggregationSpec(ClusterDocuments.NAME, CallBuilder::new, CallBuilder.PARSER)
                .addResultReader(Replies::new));
    }
}
