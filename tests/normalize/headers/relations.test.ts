import { expect, test } from 'vitest';
import { BASICS, fromHeader } from './support.ts';

test('a type knows what gives, takes and holds it, the most referred to first', async () => {
  const { named } = await fromHeader(`${BASICS}
typedef struct _TEA_CUP { ULONG Size; } TEA_CUP, *PTEA_CUP;
typedef struct _TEA_BOX { PTEA_CUP Spare; } TEA_BOX;
typedef struct _TEA_TRAY { TEA_CUP Cups[2]; } TEA_TRAY;
typedef struct _TEA_BAG { UCHAR Room[sizeof(TEA_CUP)]; } TEA_BAG;
_Must_inspect_result_ PTEA_CUP CupCreate(_In_ TEA_TRAY *Tray);
void CupCopy(_In_ PTEA_CUP From, _Out_ PTEA_CUP To);
void CupFill(_Inout_ PTEA_CUP Cup);
typedef void EVT_CUP_EMPTY(_In_ PTEA_CUP Cup);
`);
  expect(named('TEA_CUP').relations).toEqual({
    returnedBy: ['kettle/cupcopy', 'kettle/cupcreate'],
    passedTo: ['kettle/evt_cup_empty'],
    takenBy: ['kettle/cupcopy', 'kettle/cupfill'],
    memberOf: ['kettle/tea_tray', 'kettle/tea_box'],
    mentionedIn: ['kettle/tea_bag'],
  });
});
