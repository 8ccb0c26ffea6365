-- Some segments, turned so that the given language comes first.
select
    segment_id,
    if(source_lang = {{ lang | literal }}, source_text, target_text) as source_text,
    if(source_lang = {{ lang | literal }}, target_text, source_text) as target_text,
    corpus,
    file,
    position
from corpus.kept_pairs
where segment_id in ({{ segment_ids | join(', ') }})
