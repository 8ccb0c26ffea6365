-- The segments of one corpus with their places, in the order of their files.
select
    source_lang,
    target_lang,
    file,
    row_number() over (partition by file, source_lang, target_lang order by position, segment_id) as pair_number,
    position,
    source_text,
    target_text
from segments
where corpus = {{ corpus | literal }}
order by file, position, segment_id
