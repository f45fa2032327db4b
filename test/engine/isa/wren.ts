/** Wren, a made-up 16-bit processor that uses most of both languages. */

export const WREN = `
let NREGS = 2 ** 3
let PC = "IP"
type HALF = card(16)
type DISP = int(8)
struct PSW (carry: card(1), level: card(3))
reg IP [HALF]
reg W [NREGS, HALF]
reg ST [PSW]
reg LINK [HALF] alias = W[7]
reg MAP [4, card(18)]
shared mem RAM [2 ** 15, HALF]
var wide [card(17)]
reg DUE [card(1)]
reg DEST [HALF]
var dueNow [card(1)]

mode G (n: card(3)) = W[n]
  syntax = format("w%d", n)
  image = format("%3s", n)
label mode TO_LABEL (dest: HALF, here: HALF) = coerce(DISP, (dest - here) >> 1)
  syntax = ""
  image = format("%s", coerce(DISP, cast(int(16), dest - here) >> 1))
mode TO_NUM (d: DISP) = d
  syntax = format("%d", d)
  image = format("%8s", d)
mode TARGET = TO_LABEL | TO_NUM

internal op sum (a: HALF, b: HALF)
  action = { wide = zero_extend(card(17), a) + zero_extend(card(17), b); }
op plus (d: G, s: G)
  syntax = format("plus %s, %s", d.syntax, s.syntax)
  image = format("0001000000%s%s", d.image, s.image)
  action = {
    sum(d, s).action;
    if wide<16> == 1 && ST.level == 0 then exception("Carry"); endif;
    ST.carry::d = wide;
  }
op set (d: G, value: DISP)
  syntax = format("set %s, %d", d.syntax, value)
  image = format("00100%s%s", d.image, value)
  action = { d = sign_extend(HALF, value); }
op get (d: G, at: G)
  syntax = format("get %s, [%s]", d.syntax, at.syntax)
  image = format("0011000000%s%s", d.image, at.image)
  action = { d = RAM[at >> 1]; }
op put (s: G, at: G)
  syntax = format("put %s, [%s]", s.syntax, at.syntax)
  image = format("0011100000%s%s", s.image, at.image)
  action = { RAM[at >> 1] = s; }
op map (slot: card(2), page: G, rights: card(2))
  syntax = format("map %d, %s, %d", slot, page.syntax, rights)
  image = format("010100000%s%s%s", slot, page.image, rights)
  action = { MAP[slot] = page::rights; }
op hop (c: G, t: TARGET)
  syntax = format("hop %s, %s", c.syntax, t.syntax)
  image = format("01000%s%s", c.image, t.image)
  action = { if c != 0 then DUE = 1; DEST = IP + (sign_extend(HALF, t) << 1); endif; }
op Memory = get | put
op Any = plus | set | Memory | map | hop
op instruction (i: Any)
  syntax = i.syntax
  image = i.image
  action = {
    dueNow = DUE; DUE = 0;
    i.action;
    IP = if dueNow == 1 then DEST else IP + 2 endif;
  }
pseudo op quad (d: G)
  syntax = format("quad %s", d.syntax)
  image = format("%s%s", plus(d, d).image, plus(d, d).image)
  action = { instruction(plus(d, d)).action; instruction(plus(d, d)).action; }
`;

export const WREN_MMU = `
let PAGE = 8
struct Rights (rd: 1, wr: 1 = 1)
address Virt (bits: 16, store: 1)
address Phys (bits: 16)
op put (v: Virt) init = { v.store = 1; }

register buffer MAP (v: Virt)
  ways = 4  sets = 1
  entry = (page: 8, frame: 8, can: Rights)
  index = 0
  match = page == v.bits<15..PAGE>
buffer RAM (p: Phys)
  ways = 1  sets = 2 ** 15  entry = (cell: 16)  index = p.bits<15..1>  match = 0
buffer NEAR (p: Phys)
  ways = 2  sets = 8  entry = (tag: 12, cell: 16)
  index = p.bits<3..1>  match = tag == p.bits<15..4>  policy = LRU

segment HIGH (v: Virt) = (p: Phys)
  range = (0x8000, 0xffff)
  var e: MAP.entry;
  read = {
    if !MAP(v).hit then exception("NoPage"); endif;
    e = MAP(v);
    if v.store == 1 && e.can.wr == 0 then exception("ReadOnly"); endif;
    p.bits = e.frame::v.bits<PAGE - 1..0>;
  }
function locate (v: Virt): Phys
  var p: Phys;
  { if HIGH(v).hit then p = HIGH(v); else p.bits = v.bits; endif; return p; }

mmu bus (v: Virt) = (word: 16)
  var p: Phys;
  var l: NEAR.entry;
  read = {
    p = locate(v);
    if NEAR(p).hit then l = NEAR(p);
    else l.tag = p.bits<15..4>; l.cell = RAM(p); NEAR(p) = l;
    endif;
    word = l.cell;
  }
  write = { p = locate(v); l.tag = p.bits<15..4>; l.cell = word; NEAR(p) = l; RAM(p) = word; }
`;
