-- Some segments that hold a text as whole words.
select segment_id
from corpus.kept_pairs
where
    pair in {{ pairs | literal }}
    and regexp_matches(
        if(source_lang = {{ lang | literal }}, source_text, target_text), {{ expression | literal }}, 'i'
    )
order by length(source_text), segment_id
limit 3
