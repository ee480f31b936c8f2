declare module "railroad-diagrams" {
  export interface Part {
    width: number;
  }
  export const Diagram: {
    new (parts: Part[]): { toSVG(): SVGSVGElement };
    INTERNAL_ALIGNMENT: "left" | "center";
  };
  export const Sequence: new (parts: Part[]) => Part;
  export const Choice: new (straight: number, parts: Part[]) => Part;
  export const OneOrMore: new (body: Part, wayBack: Part) => Part;
  export const Terminal: new (text: string) => Part;
  export const NonTerminal: new (text: string) => Part;
  export const Skip: new () => Part;
}
