"""What parsers, and the scripts around them, write for a sentence that got no parse."""

NO_PARSE = "(NOPARSE)"
_GAP = "[ _-]?"
# These say it in so many words, and are taken for a mark even in a comment.
PHRASES = (
    rf"(?i:no{_GAP}(?:valid{_GAP})?parse(?:{_GAP}(?:found|available))?"
    rf"|pars(?:e|er|ing){_GAP}(?:fail\w*+|error|time{_GAP}out)"
    rf"|(?:could{_GAP}not|cannot|failed{_GAP}to|unable{_GAP}to){_GAP}parse"
    rf"|not{_GAP}parsed|unpars(?:ed|e?able)|sentence{_GAP}(?:skipped\w*+|too{_GAP}long))"
)
WORDS = rf"(?i:null|none|nan|n/a|fail(?:ed|ure)?|error|skip(?:ped)?|timed?{_GAP}out)"
MARK = rf"(?:{PHRASES}|{WORDS})"
_OPENERS, _CLOSERS = r"[(\[<*! \t-]*+", r"[)\]>*.! \t-]*+"
# A phrase may go on to give the reason or the sentence.
LINE = (
    rf"(?:{_OPENERS}{MARK}{_CLOSERS}|[#%]++[ \t]*+{PHRASES}{_CLOSERS}"
    rf"|{PHRASES}(?::| (?:for|sentence)\b|\. | \().*+)"
)
