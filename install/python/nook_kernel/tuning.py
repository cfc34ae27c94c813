"""JVM options that only buy speed. Each was chosen with the benchmarks in bench/.

A short program spends about half of its time waiting for C2, the JVM's optimising compiler, which
takes one method at a time. So most of these keep its queue short and its methods small.
"""

# Code that is cold by design, and would only keep hot code waiting. With a low limit on nodes, C2
# gives up on it at once, and C1's code is used.
_COLD = (
    "nook.syntax.*::*",
    "nook.resolve.*::*",
    "nook.ir.*::*",
    "nook.eval.*::*",
    "nook.compile.*::*",
    "nook.runtime.value.Operators::apply",
    "org.objectweb.*::*",
)

# The parts of those that hot code runs. They come later, and so get the JVM's usual limit back.
_HOT = (
    "nook.compile.Hot*::*",
    "nook.compile.support.*::*",
    "nook.compile.InlineCache::*",
    "nook.ir.Closure::*",
    "nook.ir.Primitive::*",
)

# Methods that do too much for a call to matter. Inlined into each caller, they would make it take
# many times as long to compile. Block::apply keeps a library's loop from being compiled again for
# each new block that it is given.
_NOT_INLINED = (
    "nook.eval.*::*",
    "nook.compile.CompiledUnit::*",
    "nook.library.*::invoke",
    "nook.library.*::run",
    "nook.library.collection.KeyTable::find",
    "nook.library.collection.KeyTable::put",
    "nook.library.collection.KeyTable::rebuild",
    "nook.library.collection.NookHeap::compare",
    "nook.library.collection.NookHeap::grow",
    "nook.library.collection.NookHeap::sift*",
    "nook.library.collection.KeyRank::of",
    "nook.library.collection.KeyRank::bits",
    "nook.library.collection.KeyCode::of",
    "nook.library.number.NumberParser::anyInteger",
    "nook.library.csv.CsvTokenizer::next",
    "nook.library.csv.CsvTokenizer::refill",
    "nook.library.grid.*::make",
    "nook.library.grid.*::survey*",
    "nook.library.grid.ColumnEvidence::see",
    "nook.library.grid.DataRows::next",
    "nook.library.grid.TextTable::tryRow",
    "nook.library.grid.ValueCache::add",
    "nook.library.table.HashJoin::pair",
    "nook.library.table.KeyIndex$Integers::grow",
    "nook.library.table.RowCopier::copy",
    "nook.library.table.Rows::read",
    "nook.json.JsonOutput::flush",
    "nook.json.JsonOutput::quote",
    "nook.json.JsonParser::close",
    "nook.json.JsonScanner::name",
    "nook.json.JsonScanner::string",
    "nook.json.JsonScanner::word",
    "nook.json.JsonScanner::escaped",
    "nook.json.JsonScanner::anyFloat",
    "nook.json.JsonStrings::quote",
    "nook.library.json.JsonWriting::start",
    "nook.runtime.text.FloatText::of",
    "nook.ir.Primitive::apply",
    "nook.runtime.value.Access::*",
    "nook.runtime.scope.Binding::add",
    "nook.runtime.value.Block::apply",
    "nook.runtime.value.Equality::containers",
    "nook.runtime.value.Equality::hash",
    "nook.runtime.scope.ReadSite::search",
    "nook.runtime.collection.NookList::grow",
    "nook.runtime.value.Numbers::mixed",
    "nook.runtime.value.Operators::addOthers",
    "nook.runtime.value.Operators::join",
    "nook.runtime.value.Parameters::match",
    "nook.runtime.value.SharedIntegers::box",
    "nook.runtime.scope.Scope::store*",
    "nook.runtime.text.Strings::indexOf",
    "nook.runtime.text.Strings::layout",
    "nook.runtime.scope.NameTable::add",
    "nook.runtime.scope.NameTable::copyNames",
    "nook.runtime.scope.NameTable::rebuild",
    "nook.runtime.scope.NameTable::search",
    "nook.runtime.text.TextBuffer::add*",
    "nook.runtime.text.TextBuffer::finish",
    "nook.runtime.collection.Unpacking::dealOut",
)

COMPILERS = [
    "-XX:CompileCommand=quiet",
    *(f"-XX:CompileCommand=MaxNodeLimit,{methods},10" for methods in _COLD),
    *(f"-XX:CompileCommand=MaxNodeLimit,{methods},80000" for methods in _HOT),
    *(f"-XX:CompileCommand=dontinline,{methods}" for methods in _NOT_INLINED),
    # Leave the JVM's interpreter sooner, and ask less often whether C2 is due.
    "-XX:Tier3BackEdgeThreshold=8000",
    "-XX:Tier3InvokeNotifyFreqLog=11",
    # Reach C2 by calls rather than by on-stack replacement, after which the whole method would be
    # compiled a second time.
    "-XX:Tier4InvocationThreshold=10000",
    "-XX:Tier4MinInvocationThreshold=300",
    "-XX:Tier4CompileThreshold=50000",
    "-XX:Tier4BackEdgeThreshold=400000",
    "-XX:C1MaxInlineSize=6",
    # Counting classes at each cast slows C1's code. Generated code has its own profile of them.
    "-XX:-C1ProfileCheckcasts",
    # Generated code is known to be hot already.
    "-XX:CompileCommand=CompileThresholdScaling,nook.compile.Hot*::*,0.2",
]

_HEAP_SIZES = ("-Xm", "-XX:MaxHeapSize", "-XX:MaxRAM", "-XX:New", "-XX:MaxNew", "-XX:Initial")


def heap(given: list[str]) -> list[str]:
    """Options for the serial collector, which spare a program many page faults."""
    if any(option.startswith(_HEAP_SIZES) for option in given):
        return []
    # A small young generation is reused at once, and a larger initial heap spares full collections.
    return ["-Xmn48m", "-XX:InitialRAMPercentage=4"]


def pages(arguments: list[str]) -> list[str]:
    """Huge pages, except for a kernel, where they add a fifth to the memory that it idles in.

    They speed a short run up by about 6%, but on some virtual machines slow it by 12%.
    """
    wanted = arguments[:1] != ["kernel"] and _has_huge_pages()
    return ["-XX:+UseTransparentHugePages"] if wanted else []


def _has_huge_pages() -> bool:
    """Whether Linux gives them on request. Elsewhere the JVM would refuse the option, or warn."""
    try:
        with open("/sys/kernel/mm/transparent_hugepage/enabled", "rb") as setting:
            return b"[madvise]" in setting.read()
    except OSError:
        return False
