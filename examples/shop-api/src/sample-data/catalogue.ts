type SampleProduct = [name: string, priceCents: number, stock: number, description: string];

export interface Department {
  name: string;
  /** The background of its pictures. */
  colour: string;
  shelves: Record<string, SampleProduct[]>;
}

export const DEPARTMENTS: Department[] = [
  {
    name: 'Kitchen',
    colour: '#f3e6d8',
    shelves: {
      'Tea and coffee': [
        ['Gooseneck kettle', 4900, 50, 'One litre of brushed steel, with a slow and even pour.'],
        ['French press', 2900, 34, 'Four cups, with heatproof glass and a double steel filter.'],
        ['Hand coffee grinder', 5400, 18, 'Ceramic burrs that adjust from espresso to coarse.'],
        ['Stoneware mug', 1400, 120, 'Holds 350 ml. Glazed in deep blue, and safe in the dishwasher.'],
        ['Glass teapot', 3200, 26, 'Has a removable infuser and a bamboo lid. Holds 900 ml.'],
      ],
      Cooking: [
        ['Cast iron skillet', 3900, 3, '26 cm across, seasoned, and at home on any hob or in the oven.'],
        ['Enamel casserole', 11_900, 12, 'Four and a half litres for stews, soups and crusty bread.'],
        ["Chef's knife", 6900, 22, 'A forged 20 cm blade, balanced at the bolster.'],
        ['Oak cutting board', 3500, 40, 'One piece of oiled oak, with a handle to hang it by.'],
      ],
    },
  },
  {
    name: 'Home',
    colour: '#e6e2ee',
    shelves: {
      Lighting: [
        ['Desk lamp', 5900, 28, 'A jointed steel arm and a warm, dimmable bulb.'],
        ['Linen table lamp', 7900, 9, 'A glazed ceramic base under a shade of natural linen.'],
        ['Beeswax candles', 1800, 75, 'Three unscented pillars that burn for up to 40 hours each.'],
      ],
      'Living room': [
        ['Wool blanket', 8900, 0, 'Soft lambswool, 130 by 180 cm, in brick red with cream stripes.'],
        ['Linen cushion', 3400, 45, 'A washable cover and a feather filling, 50 by 50 cm.'],
        ['Wall clock', 4200, 16, 'A beech frame and a movement that does not tick.'],
      ],
    },
  },
  {
    name: 'Office',
    colour: '#dfe9f2',
    shelves: {
      Stationery: [
        ['Dotted notebook', 1600, 200, '192 numbered A5 pages that lie flat and take ink well.'],
        ['Fountain pen', 4500, 30, 'A medium steel nib, with a converter and two cartridges.'],
        ['Pencil set', 1200, 90, 'Twelve coloured pencils of cedar, in a cup for the desk.'],
      ],
      Audio: [
        ['Wireless headphones', 14_900, 20, 'Closed, padded, and good for 40 hours on one charge.'],
        ['Bookshelf speaker', 12_900, 7, 'A powered two-way speaker in an oak cabinet.'],
      ],
    },
  },
  {
    name: 'Outdoors',
    colour: '#e2edde',
    shelves: {
      Garden: [
        ['Watering can', 2800, 24, 'Five litres of coated steel, with a brass rose for seedlings.'],
        ['Terracotta pot', 900, 150, '18 cm, with a drainage hole. The plant is not included.'],
      ],
      Hiking: [
        ['Insulated bottle', 2600, 80, 'Keeps 750 ml cold for a day, or hot for twelve hours.'],
        ['Canvas backpack', 8400, 14, 'Twenty litres of waxed canvas, with a padded sleeve inside.'],
      ],
    },
  },
];

export const REVIEWS: { rating: number; comment: string }[] = [
  { rating: 5, comment: 'Well made, and in use every day since it came.' },
  { rating: 4, comment: 'Does its job well. A little smaller than I had pictured.' },
  { rating: 5, comment: 'Bought one as a present, then another for myself.' },
  { rating: 3, comment: 'Good enough, though I expected more at this price.' },
  { rating: 4, comment: 'Came quickly and was carefully packed.' },
  { rating: 5, comment: 'Looks even better than in the picture.' },
  { rating: 2, comment: 'Mine had a scratch, and the replacement took two weeks.' },
];
