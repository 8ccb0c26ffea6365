-- All that is known of each shortlisted translation. Shares and the aligner's measures run from 0 to 1. They keep
-- only the digits that a sample of some dozens of uses can tell, which also keeps the table small.
-- One row per source term and target.
{{ config(per='pair') }}

with samples as (
    select
        phrase_id,
        cast(sum(occurrences) as bigint) as sampled
    from {{ ref('spelling_variants') }}
    group by phrase_id
),

sources as (
    select
        term_spellings.*,
        samples.sampled,
        {{ lang_of('term_spellings.lang != ' ~ languages[0] | literal, languages) }} as target_lang,
        {{ is_noun_phrase('term_spellings.shape', 'term_spellings.lang', languages) }} as is_noun_phrase,
        {{ aligned_words('term_spellings.shape') }} as words,
        strip_accents(term_spellings.lemma) as plain_lemma
    from {{ ref('term_spellings') }} as term_spellings
    inner join samples on term_spellings.phrase_id = samples.phrase_id
),

target_shapes as (
    select
        shapes.shape,
        sides.lang,
        {{ is_noun_phrase('shapes.shape', 'sides.lang', languages) }} as is_noun_phrase,
        {{ aligned_words('shapes.shape') }} as words,
        {{ is_unspaced_row('sides.lang', languages) }} as is_unspaced
    from (select distinct shape from {{ ref('target_spellings') }}) as shapes
    cross join unnest({{ languages | list | literal }}) as sides (lang)
)

select
    sources.lang as source_lang,
    sources.target_lang,
    totals.source_id,
    totals.target_id,
    sources.spelling as source,
    targets.spelling as target,
    sources.lemma as source_lemma,
    targets.lemma as target_lemma,
    sources.shape as source_shape,
    targets.shape as target_shape,
    sources.sampled,
    cooccurrences.together,
    cooccurrences.source_segments,
    cooccurrences.target_segments,
    round(cooccurrences.dice, 4) as dice,
    round(cooccurrences.jaccard, 3) as jaccard,
    round(cooccurrences.pmi, 2) as pmi,
    round(cooccurrences.log_likelihood, 1) as log_likelihood,
    {{ in_hundredths('totals.proposed / sources.sampled') }} as proposed_share,
    {{ in_thousandths('totals.chance / 1000 / sources.sampled') }} as aligned_share,
    {{ in_hundredths('totals.wins / 1000 / sources.sampled') }} as winning_share,
    {{ in_hundredths('totals.source_wins / 1000 / sources.sampled') }} as translated_share,
    {{ in_thousandths('totals.chance / totals.source_chance') }} as share,
    {{ in_hundredths(
        '(totals.chance_alone + 500 * totals.chance / totals.source_chance) / (totals.source_chance_alone + 500)'
    ) }} as share_alone,
    {% for measure in span_measures %}
    {% set rounded = in_thousandths if measure.endswith('link_strength') else in_hundredths %}
    {{ rounded('totals.%s / 1000 / totals.chance' % measure) }} as {{ measure }},
    {% endfor %}
    {% for mark in span_marks %}
    {{ in_hundredths('totals.%s / totals.chance' % mark) }} as {{ mark }},
    {% endfor %}
    {{ in_hundredths('totals.best_chance / 1000') }} as best_chance,
    {% for measure in rival_measures %}
    coalesce(rivalry.{{ measure }}, 0.00) as {{ measure }},
    {% endfor %}
    coalesce(rivalry.meetings_of_shorter_rival, 1.00) as meetings_of_shorter_rival,
    accepted_parts.source_id is not null as holds_accepted_pair,
    sources.is_noun_phrase as source_is_noun_phrase,
    target_shapes.is_noun_phrase as target_is_noun_phrase,
    sources.words as source_words,
    target_shapes.words as target_words,
    target_shapes.is_unspaced as target_is_unspaced,
    {{ in_hundredths('jaro_winkler_similarity(sources.plain_lemma, strip_accents(targets.lemma))') }}
        as spelling_likeness
from {{ ref('span_totals') }} as totals
inner join {{ ref('cooccurrences') }} as cooccurrences
    on totals.source_id = cooccurrences.source_id and totals.target_id = cooccurrences.target_id
inner join {{ ref('target_spellings') }} as targets
    on totals.source_id = targets.source_id and totals.target_id = targets.target_id
inner join sources on totals.source_id = sources.phrase_id
inner join target_shapes on targets.shape = target_shapes.shape and sources.target_lang = target_shapes.lang
left join {{ ref('rivalry') }} as rivalry
    on totals.source_id = rivalry.source_id and totals.target_id = rivalry.target_id
left join {{ ref('accepted_parts') }} as accepted_parts
    on totals.source_id = accepted_parts.source_id and totals.target_id = accepted_parts.target_id
