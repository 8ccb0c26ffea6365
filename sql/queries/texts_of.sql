-- Some segments, turned so that the given language comes first.
with wanted as (
    -- One by one: with a list of ids, DuckDB would unpack every text of the corpus.
    {% for segment_id in segment_ids %}
    select * from corpus.kept_pairs
    where segment_id = {{ segment_id }}
    {% if not loop.last %}
    union all
    {% endif %}
    {% endfor %}
)

select
    segment_id,
    if(source_lang = {{ lang | literal }}, source_text, target_text) as source_text,
    if(source_lang = {{ lang | literal }}, target_text, source_text) as target_text,
    corpus,
    file,
    position
from wanted
