import { createContext, useContext } from 'react';

/** What the panel's width allows. Each is also a class of the panel. */
export interface Room {
  /** The Problems tab is only its sign. */
  cramped: boolean;
  /** Labels stand above their controls. */
  tight: boolean;
  /** The settings, the data and the problems are all in view. */
  wide: boolean;
  /** A picture stands beside the data. */
  roomy: boolean;
}

export const roomAt = (width: number): Room => ({
  cramped: width < 290,
  tight: width < 310,
  wide: width >= 680,
  roomy: width >= 1240,
});

export const RoomContext = createContext(roomAt(0));
export const useRoom = (): Room => useContext(RoomContext);
