-- How strongly the aligner ties each source stem to a target stem: the geometric mean of the chance of each given the
-- other. The weakest ties are left out.
select
    if(lang_a = {{ source_lang | literal }}, stem_a, stem_b) as source_stem,
    if(lang_a = {{ source_lang | literal }}, stem_b, stem_a) as target_stem,
    sqrt(b_given_a * a_given_b) as strength
from alignment.translation_table
where pair in {{ pairs | literal }} and b_given_a * a_given_b >= 0.0001
